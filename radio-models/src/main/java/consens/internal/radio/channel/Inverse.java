package consens.internal.radio.channel;

import java.util.function.DoubleUnaryOperator;

/**
 * The quantiles of a distribution of gains, by the Illinois method. A table asks for one near the
 * last, so each search starts there.
 */
final class Inverse implements DoubleUnaryOperator {
  private static final double WIDENING = 1.1;
  private static final double PRECISION = 1e-14;
  private static final int MOST_STEPS = 40;

  private final DoubleUnaryOperator distribution;
  private final double greatest;
  private double last = 1;

  Inverse(DoubleUnaryOperator distribution, double greatest) {
    this.distribution = distribution;
    this.greatest = greatest;
  }

  @Override
  public double applyAsDouble(double share) {
    double old = last;
    double oldError = distribution.applyAsDouble(old) - share;
    double factor = oldError < 0 ? WIDENING : 1 / WIDENING;
    double error = oldError;
    while (error * oldError > 0) {
      if (last >= greatest && factor > 1) {
        return greatest;
      }
      old = last;
      oldError = error;
      last = old * factor;
      error = distribution.applyAsDouble(last) - share;
    }
    for (int step = 0;
        step < MOST_STEPS && error != 0 && Math.abs(last - old) > PRECISION * last;
        step++) {
      double next = last - error * (last - old) / (error - oldError);
      double nextError = distribution.applyAsDouble(next) - share;
      if (nextError * error < 0) {
        old = last;
        oldError = error;
      } else {
        oldError /= 2;
      }
      last = next;
      error = nextError;
    }
    return last;
  }
}
