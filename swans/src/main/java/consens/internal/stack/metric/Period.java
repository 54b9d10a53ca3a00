package consens.internal.stack.metric;

/** The part of a run that counts: from the end of the warm-up, up to but without the duration. */
public record Period(long start, long end) {
  public boolean contains(long time) {
    return time >= start && time < end;
  }

  /** How much of an interval lies within. */
  public long overlap(long from, long to) {
    return Math.max(0, Math.min(to, end) - Math.max(from, start));
  }

  public long length() {
    return end - start;
  }
}
