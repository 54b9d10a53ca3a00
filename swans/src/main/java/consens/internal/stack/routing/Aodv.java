package consens.internal.stack.routing;

import consens.internal.stack.packets.Payload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** AODV on every node. A node's state is made when it is first needed. */
final class Aodv implements Router {
  private final Wire wire;
  private final AodvSettings settings;
  private final Flooding flooding;
  private final @Nullable AodvNode[] nodes;

  Aodv(Wire wire, AodvSettings settings, Flooding flooding) {
    this.wire = wire;
    this.settings = settings;
    this.flooding = flooding;
    nodes = new AodvNode[wire.world().size()];
  }

  AodvNode at(int node) {
    AodvNode state = nodes[node];
    if (state == null) {
      state = new AodvNode(wire, settings, flooding, node);
      nodes[node] = state;
    }
    return state;
  }

  @Override
  public void route(int node, int from, Datagram datagram) {
    at(node).route(from, datagram);
  }

  @Override
  public int hopsTo(int node, int destination) {
    Route route = at(node).activeRoute(destination);
    return route == null ? 1 : route.hops;
  }

  @Override
  public void onLinkFailure(int node, int nextHop, Payload payload) {
    at(node).onLinkFailure(nextHop, List.of(payload));
  }

  @Override
  public void onArrival(int node, int from, Datagram datagram) {
    at(node).refreshReversePath(from, datagram);
  }

  @Override
  public void onControl(int node, int from, Payload message) {
    at(node).onControl(from, (AodvMessage) message);
  }
}
