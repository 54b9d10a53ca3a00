package consens.internal.stack.field;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Finds the nodes within a fixed range of another without looking at all of them. It also gives
 * each node a <i>place</i>: a number such that, as far as can be, nodes near each other have
 * numbers near each other.
 */
public abstract sealed class SpatialGrid permits MovingGrid, StillGrid {
  private final Nearby scratch = new Nearby();

  /** Files all nodes of the field, and follows them from now on. */
  public static SpatialGrid of(Field field, double range) {
    return field.isStill() ? new StillGrid(field.plots(), range) : new MovingGrid(field, range);
  }

  public abstract int placeOf(int node);

  public abstract int nodeAt(int place);

  public abstract double x(int place);

  public abstract double y(int place);

  /** To the bit as a search finds it. */
  public final double squaredDistance(int place, int otherPlace) {
    double dx = x(place) - x(otherPlace);
    double dy = y(place) - y(otherPlace);
    return dx * dx + dy * dy;
  }

  /** Replaces what was found with the other nodes in range. */
  public abstract void search(int node, Nearby found);

  /**
   * Fills an empty list with the first place and the end of each run that searches around some
   * places would read, if they read runs.
   */
  public void findRuns(IntArrayList around, IntArrayList runs) {}

  /** Replaces the list's contents with the other nodes in range, in ascending order. */
  public final void findNeighbours(int node, IntArrayList found) {
    search(node, scratch);
    found.size(scratch.count);
    int[] nodes = found.elements();
    boolean isSorted = true;
    for (int i = 0; i < scratch.count; i++) {
      nodes[i] = nodeAt(scratch.places[i]);
      isSorted &= i == 0 || nodes[i - 1] < nodes[i];
    }
    // The order decides ties between events, so it must not depend on the grid's layout.
    if (!isSorted) {
      Arrays.sort(nodes, 0, scratch.count);
    }
  }
}
