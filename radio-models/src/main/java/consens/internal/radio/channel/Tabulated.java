package consens.internal.radio.channel;

import consens.field.Fading;
import java.util.function.DoubleUnaryOperator;

/** A law that is the same at any distance, with its quantiles in tables. */
record Tabulated(DoubleUnaryOperator distribution, OctaveTable lowerHalf, OctaveTable upperHalf)
    implements Fading {
  private static final double RAREST = 0x1p-30;
  private static final int POINT_BITS = 5;
  private static final int BISECTIONS = 64;

  Tabulated(DoubleUnaryOperator distribution, DoubleUnaryOperator quantile) {
    this(
        distribution,
        new OctaveTable(RAREST, 0.5, POINT_BITS, quantile),
        new OctaveTable(RAREST, 0.5, POINT_BITS, share -> quantile.applyAsDouble(1 - share)));
  }

  @Override
  public double gain(double share, double distance) {
    return share <= 0.5 ? lowerHalf.at(share) : upperHalf.at(1 - share);
  }

  @Override
  public double shareBelow(double gain, double distance) {
    return distribution.applyAsDouble(gain);
  }

  /** From the distribution alone, none of whose tabulated quantiles is above some gain. */
  static Tabulated of(DoubleUnaryOperator distribution, double greatest) {
    return new Tabulated(distribution, share -> invert(distribution, share, greatest));
  }

  private static double invert(DoubleUnaryOperator distribution, double share, double greatest) {
    double low = 0;
    double high = greatest;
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
