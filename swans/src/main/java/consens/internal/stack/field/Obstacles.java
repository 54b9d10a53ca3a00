package consens.internal.stack.field;

import consens.field.Point;
import java.util.List;

/** What stands in the way of signals. Runs on several threads share it. */
public interface Obstacles {
  Obstacles NONE = (x1, y1, x2, y2) -> 1;

  /**
   * The share of the power that is left on the straight way between two places, in either
   * direction.
   */
  double gain(double x1, double y1, double x2, double y2);

  /** Each obstacle's edges as lines through points, for drawing. */
  default List<List<Point>> outlines() {
    return List.of();
  }

  /** What the user should know about the input. */
  default List<String> warnings() {
    return List.of();
  }
}
