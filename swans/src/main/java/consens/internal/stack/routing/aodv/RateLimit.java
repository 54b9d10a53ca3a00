package consens.internal.stack.routing.aodv;

import consens.kernel.Time;

/** At most so many messages in any second. */
final class RateLimit {
  private final long[] freeAt;
  private int next;

  RateLimit(int perSecond) {
    freeAt = new long[perSecond];
  }

  /** When the next message may go. */
  long freeAt() {
    return freeAt[next];
  }

  /** Counts a message if one may go now. */
  boolean tryTake(long now) {
    if (freeAt[next] > now) {
      return false;
    }
    freeAt[next] = now + Time.SECOND;
    next = (next + 1) % freeAt.length;
    return true;
  }
}
