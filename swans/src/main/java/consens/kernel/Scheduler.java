package consens.kernel;

/**
 * The event kernel.
 *
 * <p>Pending timers lie in a radix heap of base 64. A timer's level is the highest digit in which
 * its time differs from that of the last event, and its bucket is its own value of that digit.
 * Unlike a calendar queue this needs no tuning when microsecond and hour-long timers mix. Equal
 * times always share a bucket, and buckets keep their order, so ties need no sequence number.
 */
public final class Scheduler implements Clock {
  private static final int DIGIT_BITS = 6;
  private static final int BASE = 1 << DIGIT_BITS;
  private static final int LEVELS = 11;

  /** Each bucket is a ring of timers through one of these sentinels. */
  private final Timer[] buckets = new Timer[LEVELS * BASE];

  private final long[] occupiedBuckets = new long[LEVELS];
  private int occupiedLevels;
  private long lastEventTime;
  private long now;
  private long events;
  private boolean stopped;

  /** Starts at time 0 with nothing pending. */
  public Scheduler() {
    Runnable nothing = () -> {};
    for (int i = 0; i < buckets.length; i++) {
      buckets[i] = new Timer(this, nothing);
    }
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public Timer timer(Runnable action) {
    return new Timer(this, action);
  }

  /** How many events have run. */
  public long events() {
    return events;
  }

  /** Starts a timer ahead of all others that are due at the same time. */
  public void startFirstAt(Timer timer, long time) {
    schedule(timer, time);
    unlink(timer);
    linkAfter(buckets[timer.bucket], timer);
  }

  /** Runs every event up to and including a time, unless {@link #stop} comes first. */
  public void runUntil(long limit) {
    stopped = false;
    while (runNext(limit)) {
      if (stopped) {
        return;
      }
    }
    now = Math.max(now, limit);
  }

  /** Makes {@link #runUntil} return after the present event. */
  public void stop() {
    stopped = true;
  }

  /** Runs the earliest event if it is due by the limit, and tells whether there was one. */
  public boolean runNext(long limit) {
    if (occupiedLevels == 0) {
      return false;
    }
    int level = Integer.numberOfTrailingZeros(occupiedLevels);
    int bucket = level * BASE + Long.numberOfTrailingZeros(occupiedBuckets[level]);
    Timer ring = buckets[bucket];
    Timer first = ring.next;
    // On level 0 all the times in a bucket are equal.
    boolean mixed = first.next != ring && level > 0;
    if (mixed) {
      first = earliestIn(ring);
    }
    if (first.time > limit) {
      return false;
    }
    now = first.time;
    lastEventTime = now;
    cancel(first);
    if (mixed) {
      spreadToLowerLevels(bucket);
    }
    events++;
    first.action.run();
    return true;
  }

  void schedule(Timer timer, long time) {
    if (time < now) {
      throw new IllegalArgumentException("timer set for " + time + " ns at " + now + " ns");
    }
    cancel(timer);
    timer.time = time;
    insert(timer);
  }

  void cancel(Timer timer) {
    int bucket = timer.bucket;
    if (bucket == Timer.IDLE) {
      return;
    }
    timer.bucket = Timer.IDLE;
    if (timer.next == timer.previous) {
      markEmpty(bucket);
    }
    unlink(timer);
    // An idle timer must not keep its old neighbours from being collected.
    timer.next = timer;
    timer.previous = timer;
  }

  private static Timer earliestIn(Timer ring) {
    Timer earliest = ring.next;
    for (Timer timer = earliest.next; timer != ring; timer = timer.next) {
      if (timer.time < earliest.time) {
        earliest = timer;
      }
    }
    return earliest;
  }

  private void spreadToLowerLevels(int bucket) {
    Timer ring = buckets[bucket];
    Timer timer = ring.next;
    ring.next = ring;
    ring.previous = ring;
    markEmpty(bucket);
    while (timer != ring) {
      Timer following = timer.next;
      insert(timer);
      timer = following;
    }
  }

  private void insert(Timer timer) {
    int level = (63 - Long.numberOfLeadingZeros((timer.time ^ lastEventTime) | 1)) / DIGIT_BITS;
    int digit = (int) (timer.time >>> (level * DIGIT_BITS)) & (BASE - 1);
    timer.bucket = level * BASE + digit;
    linkAfter(buckets[timer.bucket].previous, timer);
    occupiedBuckets[level] |= 1L << digit;
    occupiedLevels |= 1 << level;
  }

  private void markEmpty(int bucket) {
    int level = bucket >>> DIGIT_BITS;
    long rest = occupiedBuckets[level] & ~(1L << bucket);
    occupiedBuckets[level] = rest;
    // Without a branch, which the processor could not predict.
    int isEmpty = Long.numberOfTrailingZeros(rest) >>> DIGIT_BITS;
    occupiedLevels &= ~(isEmpty << level);
  }

  private static void linkAfter(Timer before, Timer timer) {
    Timer after = before.next;
    timer.previous = before;
    timer.next = after;
    before.next = timer;
    after.previous = timer;
  }

  private static void unlink(Timer timer) {
    timer.previous.next = timer.next;
    timer.next.previous = timer.previous;
  }
}
