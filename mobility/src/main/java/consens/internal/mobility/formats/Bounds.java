package consens.internal.mobility.formats;

import consens.field.Area;

/** The smallest rectangle around some points. */
public final class Bounds {
  private double minX = Double.POSITIVE_INFINITY;
  private double minY = Double.POSITIVE_INFINITY;
  private double maxX = Double.NEGATIVE_INFINITY;
  private double maxY = Double.NEGATIVE_INFINITY;

  public void add(double x, double y) {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
  }

  /** The rectangle, widened about its centre to at least a metre each way. */
  public Area area() {
    if (minX > maxX) {
      return new Area(0, 0, 1, 1);
    }
    double padX = Math.max(0, 1 - (maxX - minX));
    double padY = Math.max(0, 1 - (maxY - minY));
    return new Area(minX - padX / 2, minY - padY / 2, maxX - minX + padX, maxY - minY + padY);
  }
}
