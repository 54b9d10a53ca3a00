package consens.metric.internal;

import consens.metric.Metric;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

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
  public void putRatio(Metric metric, long part, long whole) {
    if (whole != 0) {
      put(metric, part / (double) whole);
    }
  }

  /** The value, if there is one. */
  public OptionalDouble get(Metric metric) {
    Double value = values.get(metric.name());
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** All values, by the names of their metrics. */
  public Map<String, Double> byName() {
    return new TreeMap<>(values);
  }
}
