package consens.internal.radio.wifi;

/**
 * What every radio senses: the summed power, whether that makes the medium busy, and for how long
 * it has. Most signals at most radios change nothing else. So all this lies in one array, in the
 * order of the radios' places, and such a signal needs no {@link Phy}.
 */
final class Sensing {
  /** The lowest bit, so that a sign can stand beside it. */
  static final long SENDING = 1;

  static final long LOCKED = 2;

  /** The MAC wants to hear of each change. */
  static final long WATCHED = 4;

  private static final int BUSY_SHIFT = 3;
  private static final long BUSY = 1 << BUSY_SHIFT;

  // Above the flags, a word counts the signals now, and the onsets that took time to notice.
  private static final long SIGNAL = 1L << 4;
  private static final int ONSET_SHIFT = 28;
  private static final long SIGNALS = (1L << ONSET_SHIFT) - SIGNAL;

  // The words of one radio.
  private static final int POWER = 0;
  private static final int STATE = 1;
  private static final int CHANGED_AT = 2;
  private static final int BUSY_TIME = 3;
  private static final int WORDS = 4;

  private final long[] words;
  private final double threshold;

  Sensing(int radios, double threshold, long idleSince) {
    this.threshold = threshold;
    words = new long[WORDS * radios];
    for (int at = 0; at < words.length; at += WORDS) {
      words[at + STATE] = WATCHED;
      words[at + CHANGED_AT] = idleSince;
    }
  }

  double power(int place) {
    return Double.longBitsToDouble(words[WORDS * place + POWER]);
  }

  boolean has(int place, long flag) {
    return (words[WORDS * place + STATE] & flag) != 0;
  }

  void set(int place, long flag, boolean on) {
    int at = WORDS * place + STATE;
    words[at] = on ? words[at] | flag : words[at] & ~flag;
  }

  /** Whether no signal has been added. */
  boolean isEmpty(int place) {
    return !has(place, SIGNALS);
  }

  boolean isBusy(int place) {
    return has(place, BUSY);
  }

  long changedAt(int place) {
    return words[WORDS * place + CHANGED_AT];
  }

  long busyTime(int place, long now) {
    return words[WORDS * place + BUSY_TIME] + (isBusy(place) ? now - changedAt(place) : 0);
  }

  /** How often another's signal has made the medium busy. */
  long onsets(int place) {
    return words[WORDS * place + STATE] >>> ONSET_SHIFT;
  }

  void add(int place, double power) {
    words[WORDS * place + POWER] = Double.doubleToRawLongBits(power(place) + power);
    words[WORDS * place + STATE] += SIGNAL;
  }

  void remove(int place, double power) {
    long state = words[WORDS * place + STATE] -= SIGNAL;
    words[WORDS * place + POWER] = Double.doubleToRawLongBits(without(place, power, state));
  }

  /** Adds a signal that the radio cannot lock on, unless its {@link Phy} must know. */
  boolean addQuietly(int place, double power, long now) {
    return changeQuietly(
        WORDS * place, words[WORDS * place + STATE] + SIGNAL, power(place) + power, now);
  }

  /** The same for the end of such a signal. */
  boolean removeQuietly(int place, double power, long now) {
    long state = words[WORDS * place + STATE] - SIGNAL;
    return changeQuietly(WORDS * place, state, without(place, power, state), now);
  }

  /** Brings the busy flag up to date, and tells whether it changed. */
  boolean sense(int place, long now) {
    long state = words[WORDS * place + STATE];
    boolean changes =
        ((state & (SENDING | LOCKED)) != 0 || power(place) >= threshold) != ((state & BUSY) != 0);
    if (changes) {
      words[WORDS * place + STATE] = flip(WORDS * place, state, now);
    }
    return changes;
  }

  /** Exactly zero when the air is clear, so that rounding errors cannot build up. */
  private double without(int place, double power, long stateAfter) {
    long any = -(stateAfter & SIGNALS) >> (Long.SIZE - 1);
    return Double.longBitsToDouble(Double.doubleToRawLongBits(power(place) - power) & any);
  }

  private boolean changeQuietly(int at, long state, double power, long now) {
    // One branch, and a rare one, settles most signals: signs and shifts stand in for the others.
    long isStrong = ~Double.doubleToRawLongBits(power - threshold) >>> (Long.SIZE - 1);
    long flips = ((isStrong | state) & SENDING) ^ ((state >>> BUSY_SHIFT) & 1);
    long next = state;
    if ((flips | (state & LOCKED)) != 0) {
      if ((state & (LOCKED | WATCHED)) != 0) {
        return false;
      }
      next = flip(at, state, now);
    }
    words[at + POWER] = Double.doubleToRawLongBits(power);
    words[at + STATE] = next;
    return true;
  }

  private long flip(int at, long state, long now) {
    long wasBusy = state >>> BUSY_SHIFT & 1;
    words[at + BUSY_TIME] += -wasBusy & (now - words[at + CHANGED_AT]);
    words[at + CHANGED_AT] = now;
    return (state ^ BUSY) + ((~(wasBusy | state) & SENDING) << ONSET_SHIFT);
  }
}
