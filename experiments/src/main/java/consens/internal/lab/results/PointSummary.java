package consens.internal.lab.results;

import consens.internal.caching.audit.QueryMetrics;
import consens.internal.lab.scenario.Plan;
import consens.metric.Metric;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;

/**
 * The estimates of one point, or of its differences from another. They are packed, since a sweep
 * can have very many points.
 */
public final class PointSummary {
  private final Plan.Row row;
  private final int runs;
  private final ToIntFunction<Metric> indexes;
  private final double[] means;
  private final double[] halfWidths;
  private final double oldestStale;

  /** NaN stands for what is absent. A single run has no half-widths at all. */
  PointSummary(
      Plan.Row row,
      int runs,
      ToIntFunction<Metric> indexes,
      double[] means,
      double[] halfWidths,
      double oldestStale) {
    this.oldestStale = oldestStale;
    this.row = row;
    this.runs = runs;
    this.indexes = indexes;
    this.means = means;
    this.halfWidths = halfWidths;
  }

  public Plan.Row row() {
    return row;
  }

  /** The runs that the estimates rest on. */
  public int runs() {
    return runs;
  }

  /** A metric's estimate, unless no run has a value for it. */
  public Optional<Estimate> get(Metric metric) {
    int index = indexes.applyAsInt(metric);
    if (index < 0 || Double.isNaN(means[index])) {
      return Optional.empty();
    }
    boolean hasInterval = runs > 1 && !Double.isNaN(halfWidths[index]);
    return Optional.of(
        new Estimate(
            means[index],
            hasInterval ? OptionalDouble.of(halfWidths[index]) : OptionalDouble.empty()));
  }

  /** The age of the oldest stale answer in any run. A mean of the runs' oldest would hide it. */
  Optional<Estimate> oldestStale() {
    return get(QueryMetrics.STALE_AGE)
        .map(any -> new Estimate(oldestStale, OptionalDouble.empty()));
  }

  /** A metric's mean, or a stand-in if there is none. */
  public double meanOr(Metric metric, double absent) {
    return get(metric).map(Estimate::mean).orElse(absent);
  }
}
