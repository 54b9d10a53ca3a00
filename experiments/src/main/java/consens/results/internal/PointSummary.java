package consens.results.internal;

import consens.metric.Metric;
import consens.scenario.internal.Plan;
import consens.store.internal.StoredRun;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** The estimates of one point. They are packed, since a sweep can have very many points. */
public final class PointSummary {
  private final Plan.Row row;
  private final int runs;
  private final List<Metric> metrics;
  private final double[] means;
  private final double[] halfWidths;

  PointSummary(Plan.Row row, List<Metric> metrics, List<StoredRun> stored) {
    this.row = row;
    this.metrics = metrics;
    runs = stored.size();
    means = new double[metrics.size()];
    halfWidths = new double[metrics.size()];
    for (int i = 0; i < means.length; i++) {
      String name = metrics.get(i).name();
      Optional<Estimate> estimate =
          Estimate.of(
              stored.stream()
                  .map(run -> run.metrics().get(name))
                  .filter(Objects::nonNull)
                  .mapToDouble(Double::doubleValue)
                  .toArray());
      means[i] = estimate.map(Estimate::mean).orElse(Double.NaN);
      halfWidths[i] =
          estimate.map(found -> found.halfWidth().orElse(Double.NaN)).orElse(Double.NaN);
    }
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
    for (int i = 0; i < means.length; i++) {
      if (metrics.get(i).name().equals(metric.name()) && !Double.isNaN(means[i])) {
        return Optional.of(
            new Estimate(
                means[i],
                Double.isNaN(halfWidths[i])
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(halfWidths[i])));
      }
    }
    return Optional.empty();
  }

  /** A metric's mean, or a stand-in if there is none. */
  public double meanOr(Metric metric, double absent) {
    return get(metric).map(Estimate::mean).orElse(absent);
  }
}
