package consens.internal.mobility.roads;

import consens.field.Point;
import java.util.List;
import java.util.stream.IntStream;

/** A line through points, measured from its start. It may have no length. */
public final class Line {
  private final double[] xs;
  private final double[] ys;
  private final double[] distances;

  Line(List<Point> points) {
    xs = points.stream().mapToDouble(Point::x).toArray();
    ys = points.stream().mapToDouble(Point::y).toArray();
    distances = new double[xs.length];
    for (int i = 1; i < xs.length; i++) {
      distances[i] = distances[i - 1] + points.get(i - 1).distanceTo(points.get(i));
    }
  }

  public double length() {
    return distances[distances.length - 1];
  }

  /** The number of points, which is at least 2. */
  public int size() {
    return xs.length;
  }

  public Point point(int index) {
    return new Point(xs[index], ys[index]);
  }

  public List<Point> points() {
    return IntStream.range(0, size()).mapToObj(this::point).toList();
  }

  public double distanceTo(int index) {
    return distances[index];
  }

  /** The index of the first point beyond some distance, or else of the last. */
  public int pointAfter(double distance) {
    int low = 1;
    int high = size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (distances[middle] <= distance) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public Point at(double distance) {
    int next = pointAfter(distance);
    if (distance >= distances[next]) {
      return point(next);
    }
    double share = (distance - distances[next - 1]) / (distances[next] - distances[next - 1]);
    return new Point(
        xs[next - 1] + share * (xs[next] - xs[next - 1]),
        ys[next - 1] + share * (ys[next] - ys[next - 1]));
  }

  /** The direction in which it ends, in radians from east. */
  double finalHeading() {
    int last = size() - 1;
    int before = last - 1;
    while (before > 0 && distances[before] == distances[last]) {
      before--;
    }
    return StrictMath.atan2(ys[last] - ys[before], xs[last] - xs[before]);
  }
}
