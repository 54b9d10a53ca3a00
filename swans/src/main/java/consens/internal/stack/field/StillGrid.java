package consens.internal.stack.field;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** For nodes that never move. A search reads a few runs of their {@link Plots}. */
final class StillGrid extends SpatialGrid {
  private final double limit;
  private final double reach;
  private final Squares cells;
  private final int[] firstInCell;
  private final int[] nodes;
  private final int[] places;
  private final double[] positions;

  StillGrid(Plots plots, double range) {
    limit = range * range;
    reach = range + 1;
    cells = plots.cells;
    firstInCell = plots.firstInCell;
    nodes = plots.nodes;
    places = plots.places;
    positions = plots.positions;
  }

  @Override
  public int placeOf(int node) {
    return places[node];
  }

  @Override
  public int nodeAt(int place) {
    return nodes[place];
  }

  @Override
  public double x(int place) {
    return positions[2 * place];
  }

  @Override
  public double y(int place) {
    return positions[2 * place + 1];
  }

  @Override
  public void search(int node, Nearby found) {
    found.count = 0;
    int own = places[node];
    double x = x(own);
    double y = y(own);
    int firstColumn = cells.column(x - reach);
    int endColumn = cells.column(x + reach) + 1;
    int firstRow = cells.row(y - reach) * cells.columns;
    int lastRow = cells.row(y + reach) * cells.columns;

    for (int row = firstRow; row <= lastRow; row += cells.columns) {
      int first = firstInCell[row + firstColumn];
      int end = firstInCell[row + endColumn];
      found.makeRoom(end - first);
      for (int place = first; place < end; place++) {
        double dx = x(place) - x;
        double dy = y(place) - y;
        if (place != own) {
          found.offer(place, dx * dx + dy * dy, limit);
        }
      }
    }
  }

  @Override
  public void findRuns(IntArrayList around, IntArrayList runs) {
    for (int i = 0; i < around.size(); i++) {
      double x = x(around.getInt(i));
      double y = y(around.getInt(i));
      int lastRow = cells.row(y + reach);
      for (int row = cells.row(y - reach); row <= lastRow; row++) {
        runs.add(row * cells.columns + cells.column(x - reach));
        runs.add(row * cells.columns + cells.column(x + reach) + 1);
      }
    }
    int[] ends = runs.elements();
    for (int i = 0; i < runs.size(); i++) {
      ends[i] = firstInCell[ends[i]];
    }
  }
}
