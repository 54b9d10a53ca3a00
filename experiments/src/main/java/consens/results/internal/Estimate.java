package consens.results.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean over runs.
 *
 * @param halfWidth of its 95% t interval, absent for a single run
 */
public record Estimate(double mean, OptionalDouble halfWidth) {
  /** The estimate from some samples, if there are any. */
  public static Optional<Estimate> of(double... samples) {
    int count = samples.length;
    if (count == 0) {
      return Optional.empty();
    }
    // Relative to the first sample, so that equal samples give that value and a width of exactly 0.
    double sum = 0;
    for (double sample : samples) {
      sum += sample - samples[0];
    }
    double mean = samples[0] + sum / count;
    if (count == 1) {
      return Optional.of(new Estimate(mean, OptionalDouble.empty()));
    }
    double squares = 0;
    for (double sample : samples) {
      squares += (sample - mean) * (sample - mean);
    }
    double t = TDistribution.of(count - 1.0).inverseCumulativeProbability(0.975);
    return Optional.of(
        new Estimate(mean, OptionalDouble.of(t * Math.sqrt(squares / (count - 1) / count))));
  }
}
