package consens.internal.mobility.formats;

import consens.internal.stack.metric.Numbers;
import java.util.Optional;

/** Notes the heights in a file, which the flat field drops. */
public final class Heights {
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  public void add(double height) {
    lowest = Math.min(lowest, height);
    highest = Math.max(highest, height);
  }

  /** A warning, unless all are the same. */
  public Optional<String> warning(String file) {
    if (lowest >= highest) {
      return Optional.empty();
    }
    return Optional.of(
        file
            + " has heights, from "
            + Numbers.significant(lowest, 3)
            + " m to "
            + Numbers.significant(highest, 3)
            + " m. They are left out, since the field is flat.");
  }
}
