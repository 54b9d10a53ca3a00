package consens.field;

import consens.kernel.Time;
import consens.random.RandomStreams;
import java.util.List;

/** A mobility model with its settings. Runs on several threads share it, so it keeps no state. */
public interface Mobility {
  /** The rectangle in which the nodes move. A base station or gateway stands at its centre. */
  Area area();

  /** The number of nodes, which is the one asked for unless the model dictates it. */
  int nodes();

  /** Begins one run. */
  Movement start(RandomStreams random);

  /** The time at which a recording ends, after which nothing moves. */
  default long end() {
    return Time.NEVER;
  }

  /** A node's name in the file that it comes from. */
  default String nameOf(int node) {
    return Integer.toString(node);
  }

  /** The roads, each as a line through points, for drawing and for placing stations. */
  default List<List<Point>> roads() {
    return List.of();
  }

  /** What the user should know about the input. */
  default List<String> warnings() {
    return List.of();
  }
}
