package consens.metric.internal;

import consens.metric.Metric;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The figures of one run. A metric that does not apply, or is a ratio of nothing, is absent. */
public final class Measurements {
  private final Map<String, Double> values = new HashMap<>();

  /** Records a value. */
  public void put(Metric metric, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(metric.name() + " is " + value);
    }
    values.put(metric.name(), value);
  }

  /** Records a ratio, unless there was nothing to divide by. */
  public void putRatio(Metric metric, double part, double whole) {
    if (whole != 0) {
      put(metric, part / whole);
    }
  }

  /** The value, if there is one. */
  public OptionalDouble get(Metric metric) {
    Double value = values.get(metric.name());
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
