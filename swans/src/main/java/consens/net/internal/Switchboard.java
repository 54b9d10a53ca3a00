package consens.net.internal;

import consens.net.PortListener;
import java.util.Arrays;

/** Hands arriving messages to the protocols that run on each node. */
public final class Switchboard {
  private static final PortListener[] NOBODY = {};

  private final NetworkListener events;
  private final PortListener[][] listeners;

  Switchboard(int size, NetworkListener events) {
    this.events = events;
    listeners = new PortListener[size][];
    Arrays.fill(listeners, NOBODY);
  }

  void attach(int node, PortListener listener) {
    listeners[node] = Arrays.copyOf(listeners[node], listeners[node].length + 1);
    listeners[node][listeners[node].length - 1] = listener;
  }

  /** Delivers a message whole or in part, or not at all if none of its frames arrived. */
  public void deliver(int node, Arrival arrival) {
    if (arrival.isWhole()) {
      events.onDelivery(node, arrival);
      for (PortListener listener : listeners[node]) {
        listener.onMessage(arrival);
      }
    } else if (arrival.framesReceived() > 0) {
      for (PortListener listener : listeners[node]) {
        listener.onPartial(arrival);
      }
    }
  }

  /** Shows a node a whole message that it relays. */
  public void overhear(int node, Arrival arrival) {
    for (PortListener listener : listeners[node]) {
      listener.onOverheard(arrival);
    }
  }
}
