package consens.internal.stack.routing;

import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Payload;

/** No routing: every destination is taken to be a neighbour. */
record DirectRouter(Wire wire) implements Router {
  @Override
  public void route(int node, int from, Datagram datagram) {
    wire.send(node, datagram.destination, datagram, datagram.priority);
  }

  @Override
  public int hopsTo(int node, int destination) {
    return 1;
  }

  @Override
  public void onLinkFailure(int node, int nextHop, Payload payload) {
    wire.drop(node, payload, Drop.RETRY_LIMIT);
  }
}
