package consens.internal.stack.world;

import consens.internal.stack.packets.Arrival;
import consens.internal.stack.packets.RealPacket;
import consens.net.PortListener;
import java.util.Arrays;

/** Hands arriving messages to the protocols that run on each node. */
public final class Switchboard implements Deliveries {
  private static final PortListener[] NOBODY = {};

  private final NetworkListener events;
  private final PortListener[][] listeners;

  Switchboard(int size, NetworkListener events) {
    this.events = events;
    listeners = new PortListener[size][];
    Arrays.fill(listeners, NOBODY);
  }

  /** Adds a protocol to a node. */
  public void attach(int node, PortListener listener) {
    listeners[node] = Arrays.copyOf(listeners[node], listeners[node].length + 1);
    listeners[node][listeners[node].length - 1] = listener;
  }

  @Override
  public void deliver(int node, Arrival arrival) {
    if (arrival.isWhole()) {
      events.onDelivery(node, arrival);
    } else if (arrival.framesReceived() > 0) {
      events.onPartialDelivery(node, arrival);
    }
    hand(node, arrival);
  }

  /** Gives a message to a node's protocols without announcing it. */
  void hand(int node, Arrival arrival) {
    if (arrival.message() instanceof RealPacket real) {
      if (arrival.isWhole()) {
        real.receiver().onArrival(node, real, arrival.hops());
      }
      return;
    }
    for (PortListener listener : listeners[node]) {
      if (arrival.isWhole()) {
        listener.onMessage(arrival);
      } else if (arrival.framesReceived() > 0) {
        listener.onPartial(arrival);
      }
    }
  }

  @Override
  public void overhear(int node, Arrival arrival) {
    if (arrival.message() instanceof RealPacket) {
      return;
    }
    for (PortListener listener : listeners[node]) {
      listener.onOverheard(arrival);
    }
  }

  /** Tells a node that it has a new station. */
  public void announceHandoff(int node) {
    for (PortListener listener : listeners[node]) {
      listener.onHandoff();
    }
  }
}
