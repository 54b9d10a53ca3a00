package consens.reproduction.internal;

import consens.metric.internal.Numbers;
import consens.results.internal.Estimate;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One figure from each run. Runs with the same number share their inputs, so series pair up. */
final class Series {
  private final double[] runs;

  /** A run without the figure has NaN. */
  Series(double... runs) {
    this.runs = runs.clone();
  }

  Series minus(Series other) {
    return with(other, (a, b) -> a - b);
  }

  /** By what share it is below another. */
  Series savingOn(Series other) {
    return with(other, (a, b) -> 1 - a / b);
  }

  Series map(DoubleUnaryOperator function) {
    return new Series(Arrays.stream(runs).map(function).toArray());
  }

  Optional<Estimate> estimate() {
    return Estimate.of(Arrays.stream(runs).filter(Double::isFinite).toArray());
  }

  double mean() {
    return estimate().map(Estimate::mean).orElse(Double.NEGATIVE_INFINITY);
  }

  /** The claim that it is less than another. */
  Finding below(Series other) {
    return Finding.of(other.minus(this), this + " vs " + other);
  }

  Finding above(Series other) {
    return Finding.of(minus(other), this + " vs " + other);
  }

  Finding atLeast(double bound) {
    return Finding.of(map(value -> Math.nextUp(value - bound)), toString());
  }

  Finding atMost(double bound) {
    return Finding.of(map(value -> Math.nextUp(bound - value)), toString());
  }

  /** The claim that the mean difference from another is within a tolerance either way. */
  Finding near(Series other, double tolerance) {
    Series difference = minus(other);
    double sign = Math.signum(difference.mean());
    return Finding.of(
        difference.map(value -> tolerance - (sign < 0 ? -value : value)), this + " vs " + other);
  }

  private Series with(Series other, DoubleBinaryOperator operator) {
    return new Series(
        IntStream.range(0, Math.min(runs.length, other.runs.length))
            .mapToDouble(run -> operator.applyAsDouble(runs[run], other.runs[run]))
            .toArray());
  }

  @Override
  public String toString() {
    return estimate().map(found -> Numbers.significant(found.mean(), 3)).orElse("none");
  }
}
