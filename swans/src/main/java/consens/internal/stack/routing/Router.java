package consens.internal.stack.routing;

import consens.internal.stack.packets.Payload;

/** Finds the next hop of unicast datagrams, for all nodes. */
interface Router {
  /** Sends a datagram on from its source, or from a relay that got it from a neighbour. */
  void route(int node, int from, Datagram datagram);

  /** The length of the route that a node knows, or 1. */
  int hopsTo(int node, int destination);

  /** The MAC could not reach a neighbour. */
  void onLinkFailure(int node, int nextHop, Payload payload);

  /** A datagram has reached its destination. */
  default void onArrival(int node, int from, Datagram datagram) {}

  /** One of the router's own messages has arrived. */
  default void onControl(int node, int from, Payload message) {}
}
