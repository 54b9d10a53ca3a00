package consens.internal.stack.world;

import consens.internal.stack.packets.Arrival;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Transmission;
import consens.routing.Datagram;
import consens.routing.RoutingMessage;
import java.util.Arrays;

/** Passes each event to all listeners. */
public final class NetworkEvents implements NetworkListener {
  private NetworkListener[] listeners = {};

  /** Adds a listener for the rest of the run. */
  public void add(NetworkListener listener) {
    listeners = Arrays.copyOf(listeners, listeners.length + 1);
    listeners[listeners.length - 1] = listener;
  }

  @Override
  public void onSend(Packet packet) {
    for (NetworkListener listener : listeners) {
      listener.onSend(packet);
    }
  }

  @Override
  public void onLeg(int node, Packet packet) {
    for (NetworkListener listener : listeners) {
      listener.onLeg(node, packet);
    }
  }

  @Override
  public void onDelivery(int node, Arrival arrival) {
    for (NetworkListener listener : listeners) {
      listener.onDelivery(node, arrival);
    }
  }

  @Override
  public void onDrop(int node, Drop cause) {
    for (NetworkListener listener : listeners) {
      listener.onDrop(node, cause);
    }
  }

  @Override
  public void onFrame(Transmission frame) {
    for (NetworkListener listener : listeners) {
      listener.onFrame(frame);
    }
  }

  @Override
  public void onPartialDelivery(int node, Arrival arrival) {
    for (NetworkListener listener : listeners) {
      listener.onPartialDelivery(node, arrival);
    }
  }

  @Override
  public void onRoute(int node, Datagram datagram, long number, int nextHop) {
    for (NetworkListener listener : listeners) {
      listener.onRoute(node, datagram, number, nextHop);
    }
  }

  @Override
  public void onRoutingMessage(int node, int to, RoutingMessage message) {
    for (NetworkListener listener : listeners) {
      listener.onRoutingMessage(node, to, message);
    }
  }
}
