package consens.internal.radio.channel;

/** Converts between decibels and ratios, and so between dBm and milliwatts. */
public final class Decibels {
  private static final double NEPERS = StrictMath.log(10) / 10;

  private Decibels() {}

  public static double toRatio(double decibels) {
    return StrictMath.exp(decibels * NEPERS);
  }

  public static double of(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }
}
