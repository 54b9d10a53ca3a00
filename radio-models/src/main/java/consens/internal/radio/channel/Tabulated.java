package consens.internal.radio.channel;

import consens.field.Fading;
import java.util.function.DoubleUnaryOperator;

/** A law that is the same at any distance, with its quantiles in tables. */
final class Tabulated implements Fading {
  private static final double RAREST = 0x1p-30;
  private static final int POINT_BITS = 5;

  private static final double LEAST_GAIN = 0x1p-20;
  private static final double GREATEST_GAIN = 1;
  private static final int SHARE_BITS = 4;

  private final DoubleUnaryOperator distribution;

  /** The lower half by the share, and the upper by what is left of it. */
  private final OctaveTable[] halves;

  private final OctaveTable shares;

  Tabulated(DoubleUnaryOperator distribution, DoubleUnaryOperator quantile) {
    this.distribution = distribution;
    shares = new OctaveTable(LEAST_GAIN, GREATEST_GAIN, SHARE_BITS, distribution);
    halves =
        new OctaveTable[] {
          new OctaveTable(RAREST, 0.5, POINT_BITS, quantile),
          new OctaveTable(RAREST, 0.5, POINT_BITS, share -> quantile.applyAsDouble(1 - share))
        };
  }

  @Override
  public double gain(double share, double distance) {
    // Without a branch, which would be wrong every other time.
    long isUpper = Double.doubleToRawLongBits(0.5 - share) >> (Long.SIZE - 1);
    long nearerEnd =
        (Double.doubleToRawLongBits(share) & ~isUpper)
            | (Double.doubleToRawLongBits(1 - share) & isUpper);
    return halves[(int) -isUpper].at(Double.longBitsToDouble(nearerEnd));
  }

  @Override
  public double shareBelow(double gain, double distance) {
    return distribution.applyAsDouble(gain);
  }

  /** No less than {@link #shareBelow}, and quicker. */
  double mostBelow(double gain) {
    return gain < GREATEST_GAIN ? shares.atNextPoint(gain) : distribution.applyAsDouble(gain);
  }

  /** From the distribution alone, none of whose tabulated quantiles is above some gain. */
  static Tabulated of(DoubleUnaryOperator distribution, double greatest) {
    return new Tabulated(distribution, new Inverse(distribution, greatest));
  }
}
