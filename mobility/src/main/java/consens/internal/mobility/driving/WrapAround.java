package consens.internal.mobility.driving;

import consens.field.Area;
import consens.field.Leg;
import consens.field.Mobility;
import consens.field.Movement;
import consens.field.Point;
import consens.internal.mobility.formats.Bounds;
import consens.kernel.Time;
import consens.random.RandomStreams;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A straight one-way road. All drive at one speed, and at its end jump back to its start. */
record WrapAround(double length, double speed, double spacing, int nodes) implements Mobility {
  @Override
  public Area area() {
    Bounds bounds = new Bounds();
    bounds.add(0, 0);
    bounds.add(length, 0);
    return bounds.area();
  }

  @Override
  public List<List<Point>> roads() {
    return List.of(List.of(new Point(0, 0), new Point(length, 0)));
  }

  @Override
  public Movement start(RandomStreams random) {
    double[] starts = place(random);
    return (node, now) -> {
      double x = starts[node];
      starts[node] = 0;
      return new Leg(x, 0, length, 0, now + Time.ofSeconds((length - x) / speed));
    };
  }

  /** Uniform among all placements that keep the spacing, also across the wrap. */
  private double[] place(RandomStreams random) {
    double[] starts = new double[nodes];
    Arrays.setAll(
        starts, node -> random.stream(node, "mobility").uniform(0, length - nodes * spacing));
    int[] order = IntStream.range(0, nodes).toArray();
    IntArrays.stableSort(order, (a, b) -> Double.compare(starts[a], starts[b]));
    double shift = random.stream(0, "road").uniform(0, length);
    for (int rank = 0; rank < nodes; rank++) {
      starts[order[rank]] = (starts[order[rank]] + rank * spacing + shift) % length;
    }
    return starts;
  }
}
