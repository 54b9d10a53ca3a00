package consens.internal.stack.routing;

import consens.internal.stack.field.SpatialGrid;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Payload;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Routes over a path of fewest hops that exists when a datagram sets out, known for free. */
final class ShortestPathRouter implements Router {
  private static final int UNSEEN = -1;

  private final Wire wire;
  private final SpatialGrid grid;
  private final int[] cameFrom;
  private final IntArrayList visited = new IntArrayList();
  private final IntArrayList neighbours = new IntArrayList();

  ShortestPathRouter(Wire wire) {
    this.wire = wire;
    grid = new SpatialGrid(wire.world().field(), wire.link().range());
    cameFrom = new int[wire.world().size()];
    Arrays.fill(cameFrom, UNSEEN);
  }

  @Override
  public void route(int node, int from, Datagram datagram) {
    int[] path = datagram.path;
    if (path == null || !isLinked(node, path[datagram.hops])) {
      path = search(node, datagram.destination, datagram.hops);
      datagram.path = path;
    }
    if (path == null) {
      wire.drop(node, datagram, Drop.NO_ROUTE);
    } else {
      wire.send(node, path[datagram.hops], datagram, datagram.priority);
    }
  }

  @Override
  public int hopsTo(int node, int destination) {
    int[] path = search(node, destination, 0);
    return path == null ? 1 : path.length;
  }

  @Override
  public void onLinkFailure(int node, int nextHop, Payload payload) {
    if (payload instanceof Datagram datagram && !isLinked(node, nextHop)) {
      route(node, node, datagram);
    } else {
      wire.drop(node, payload, Drop.RETRY_LIMIT);
    }
  }

  private boolean isLinked(int node, int next) {
    return wire.world().presence().isOnAir(next)
        && wire.world().field().distance(node, next) <= wire.link().range();
  }

  /** A breadth-first search. The path leaves room for the hops that have been made. */
  private int @Nullable [] search(int start, int goal, int hopsMade) {
    visited.add(start);
    cameFrom[start] = start;
    for (int next = 0; next < visited.size() && cameFrom[goal] == UNSEEN; next++) {
      int node = visited.getInt(next);
      grid.findNeighbours(node, neighbours);
      for (int i = 0; i < neighbours.size(); i++) {
        int neighbour = neighbours.getInt(i);
        if (cameFrom[neighbour] == UNSEEN && isLinked(node, neighbour)) {
          cameFrom[neighbour] = node;
          visited.add(neighbour);
        }
      }
    }
    int[] path = cameFrom[goal] == UNSEEN ? null : trace(start, goal, hopsMade);
    visited.forEach((int node) -> cameFrom[node] = UNSEEN);
    visited.clear();
    return path;
  }

  private int[] trace(int start, int goal, int hopsMade) {
    int length = hopsMade;
    for (int node = goal; node != start; node = cameFrom[node]) {
      length++;
    }
    int[] path = new int[length];
    for (int node = goal; node != start; node = cameFrom[node]) {
      path[--length] = node;
    }
    return path;
  }
}
