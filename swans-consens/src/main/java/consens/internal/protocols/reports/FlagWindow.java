package consens.internal.protocols.reports;

/** The last so many flags of a sequence, all 0 at first, with a count of the ones. */
final class FlagWindow {

  private final byte[] flags;
  private int oldest;
  private int ones;
  private long added;

  /** A window of zeros. */
  FlagWindow(int length) {
    flags = new byte[length];
  }

  /** Pushes the oldest flag out, and returns the new one's number. */
  long add(boolean one) {
    byte flag = (byte) (one ? 1 : 0);
    ones += flag - flags[oldest];
    flags[oldest] = flag;
    oldest = oldest + 1 == flags.length ? 0 : oldest + 1;
    return added++;
  }

  /** Turns a flag to 0, if it is still in the window. */
  void clear(long number) {
    if (added - number <= flags.length) {
      int index = (int) (number % flags.length);
      ones -= flags[index];
      flags[index] = 0;
    }
  }

  int ones() {
    return ones;
  }

  /** The ones that will still be in the window after the next flag. */
  int onesThatStay() {
    return ones - flags[oldest];
  }
}
