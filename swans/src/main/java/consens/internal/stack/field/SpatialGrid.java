package consens.internal.stack.field;

import consens.field.Area;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Finds the nodes within a fixed range of another without looking at all of them. A node is filed
 * again only after it has moved some slack, and a search looks that much further, so it is exact.
 */
public final class SpatialGrid {
  private static final int NONE = -1;

  /** A search covers most of so few cells, so going through the nodes in order beats sorting. */
  private static final int FEW_CELLS = 9;

  private static final double SLACK_OF_RANGE = 0.1;

  private final Field field;
  private final double range;
  private final double reach;
  private final double cellsPerMetre;
  private final int columns;
  private final int rows;
  private final int[] firstInCell;
  private final int[] nextInCell;
  private final int[] cellOf;

  /** Files all nodes of the field, and follows them from now on. */
  public SpatialGrid(Field field, double range) {
    this.field = field;
    this.range = range;
    double slack = Math.max(1, SLACK_OF_RANGE * range);
    reach = range + slack + 1;
    Area area = field.area();
    // Never many more cells than nodes, however large the area.
    double side =
        Math.max(reach, Math.max(area.width(), area.height()) / (2 * Math.sqrt(field.size())));
    cellsPerMetre = 1 / side;
    columns = (int) (area.width() / side) + 1;
    rows = (int) (area.height() / side) + 1;
    firstInCell = new int[columns * rows];
    Arrays.fill(firstInCell, NONE);
    nextInCell = new int[field.size()];
    cellOf = new int[field.size()];
    IntConsumer refile = this::refile;
    for (int node = 0; node < field.size(); node++) {
      file(node);
      field.onEvery(slack, node, refile);
    }
  }

  /** Replaces the list's contents with the other nodes in range, in ascending order. */
  public void findNeighbours(int node, IntArrayList found) {
    found.clear();
    double x = field.x(node);
    double y = field.y(node);
    if (columns * rows <= FEW_CELLS) {
      for (int other = 0; other < cellOf.length; other++) {
        addIfInRange(node, x, y, other, found);
      }
      return;
    }
    int firstColumn = column(x - reach);
    int lastColumn = column(x + reach);
    int lastRow = row(y + reach);
    for (int row = row(y - reach); row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        for (int other = firstInCell[row * columns + column];
            other != NONE;
            other = nextInCell[other]) {
          addIfInRange(node, x, y, other, found);
        }
      }
    }
    // The order decides ties between events, so it must not depend on the grid's layout.
    Arrays.sort(found.elements(), 0, found.size());
  }

  private void addIfInRange(int node, double x, double y, int other, IntArrayList found) {
    double dx = field.x(other) - x;
    double dy = field.y(other) - y;
    if (dx * dx + dy * dy <= range * range && other != node) {
      found.add(other);
    }
  }

  private void file(int node) {
    int cell = row(field.y(node)) * columns + column(field.x(node));
    cellOf[node] = cell;
    nextInCell[node] = firstInCell[cell];
    firstInCell[cell] = node;
  }

  private void refile(int node) {
    int before = firstInCell[cellOf[node]];
    if (before == node) {
      firstInCell[cellOf[node]] = nextInCell[node];
    } else {
      while (nextInCell[before] != node) {
        before = nextInCell[before];
      }
      nextInCell[before] = nextInCell[node];
    }
    file(node);
  }

  // A node outside the area is filed in the nearest border cell.
  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - field.area().minX()) * cellsPerMetre)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - field.area().minY()) * cellsPerMetre)));
  }
}
