package consens.metric.internal;

import consens.kernel.Time;
import org.HdrHistogram.Histogram;

/** A distribution of times, kept to 0.1% in constant memory. */
public final class Delays {
  private static final int SIGNIFICANT_DIGITS = 3;

  private final Histogram histogram = new Histogram(SIGNIFICANT_DIGITS);

  /** Adds a time in nanoseconds. */
  public void add(long nanos) {
    histogram.recordValue(nanos);
  }

  public long count() {
    return histogram.getTotalCount();
  }

  /** In seconds. */
  public double percentile(double percent) {
    return Time.toSeconds(histogram.medianEquivalentValue(histogram.getValueAtPercentile(percent)));
  }
}
