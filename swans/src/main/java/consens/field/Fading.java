package consens.field;

/**
 * The law of a link's fast fading. The simulator draws anew for each link after every {@code
 * radio.coherence-time}.
 */
public interface Fading {
  /** A gain that is always 1. */
  Fading NONE = (share, distance) -> 1;

  /**
   * The power gain that this share of the draws, above 0 and below 1, stay under on a link of so
   * many metres. It never falls as the share rises, and its mean should be 1.
   */
  double gain(double share, double distance);

  /**
   * The inverse: the share of draws with less than this gain. Override it where there is a faster
   * way.
   */
  default double shareBelow(double gain, double distance) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < 40; step++) {
      double middle = (low + high) / 2;
      if (gain(middle, distance) < gain) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
