package consens.internal.radio.channel;

import consens.kernel.Time;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.Unit;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Block fading: a power gain of mean 1 that holds for one coherence time and is then drawn anew.
 */
public final class Fading {
  /** The distribution of the amplitude. */
  public enum Kind {
    NONE,
    RAYLEIGH,
    RICIAN
  }

  private static final Parameter<Kind> KIND =
      Parameter.choice("radio.fading", Kind.RAYLEIGH, "Fast fading on each link.");
  private static final Parameter<Double> RICIAN_K =
      Parameter.quantity(
          "radio.rician-k",
          Unit.GAIN,
          "6dB",
          "-20dB",
          "20dB",
          "Rician fading: the direct path's power over the scattered power.");
  private static final Parameter<Long> COHERENCE =
      Parameter.time(
          "radio.coherence-time",
          "50ms",
          "1ns",
          "How long a fade lasts. A frame has the gain that holds at its start.");

  static final List<Parameter<?>> PARAMETERS = List.of(KIND, RICIAN_K, COHERENCE);

  private static final double RAREST = 0x1p-30;
  private static final int POINT_BITS = 5;
  private static final int BISECTIONS = 64;

  private final long coherenceTime;
  private final DoubleUnaryOperator distribution;
  private final OctaveTable lowerHalf;
  private final OctaveTable upperHalf;

  private Fading(
      long coherenceTime, DoubleUnaryOperator distribution, DoubleUnaryOperator quantile) {
    this.coherenceTime = coherenceTime;
    this.distribution = distribution;
    lowerHalf = new OctaveTable(RAREST, 0.5, POINT_BITS, quantile);
    upperHalf =
        new OctaveTable(RAREST, 0.5, POINT_BITS, share -> quantile.applyAsDouble(1 - share));
  }

  /** Reads the settings. */
  public static Fading of(Settings settings) {
    return switch (settings.get(KIND)) {
      case NONE -> new Fading(Time.NEVER, gain -> gain > 1 ? 1 : 0, share -> 1);
      case RAYLEIGH ->
          new Fading(
              settings.get(COHERENCE),
              gain -> -StrictMath.expm1(-gain),
              share -> -StrictMath.log1p(-share));
      case RICIAN -> {
        double k = Decibels.toRatio(settings.get(RICIAN_K));
        DoubleUnaryOperator distribution = gain -> ricianShareBelow(k, gain);
        yield new Fading(
            settings.get(COHERENCE), distribution, share -> invert(distribution, share));
      }
    };
  }

  /** Whether the gain is always 1. */
  public boolean isNone() {
    return coherenceTime >= Time.NEVER;
  }

  /** The number of the block that a time lies in. */
  public long block(long time) {
    return time / coherenceTime;
  }

  /** The gain for a uniform draw. It rises with the draw. */
  public double gain(double draw) {
    return draw <= 0.5 ? lowerHalf.at(draw) : upperHalf.at(1 - draw);
  }

  /** The share of blocks with less than this gain. */
  public double shareBelow(double gain) {
    return distribution.applyAsDouble(gain);
  }

  /** The chance that a Poisson count of mean (k + 1) × gain exceeds one of mean k. */
  private static double ricianShareBelow(double k, double gain) {
    double x = (k + 1) * gain;
    if (x > 3 * k + 100) {
      return 1;
    }
    double xTerm = StrictMath.exp(-x);
    double kTerm = StrictMath.exp(-k);
    double kBelow = 0;
    double sum = 0;
    double last = x + 10 * Math.sqrt(x) + 30;
    for (int count = 1; count < last; count++) {
      kBelow += kTerm;
      kTerm *= k / count;
      xTerm *= x / count;
      sum += xTerm * kBelow;
    }
    return sum;
  }

  private static double invert(DoubleUnaryOperator distribution, double share) {
    double low = 0;
    double high = 32;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (distribution.applyAsDouble(middle) < share) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
