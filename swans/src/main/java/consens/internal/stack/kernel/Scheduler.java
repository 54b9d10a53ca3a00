package consens.internal.stack.kernel;

import static java.util.Objects.requireNonNull;

import consens.kernel.Clock;
import consens.kernel.Time;
import consens.kernel.Timer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

  /** In a large world, the timers from this level up go into crowds. */
  private static final int CROWDED_LEVEL = 2;

  /** It looks no further ahead than this level. */
  private static final int FORESEEN_LEVEL = 3;

  /** Each bucket is a ring of timers through one of these sentinels. */
  private final Entry[] buckets = new Entry[LEVELS * BASE];

  /** In a large world: the timers of each bucket that came after all in its ring. */
  private final Crowd[] crowds;

  private final int firstCrowdedLevel;
  private final @Nullable Outlook outlook;
  private long lookedUntil;

  private final long[] occupiedBuckets = new long[LEVELS];
  private int occupiedLevels;
  private long lastEventTime;
  private long now;
  private long events;

  /** One-shot timers that have run, linked by {@code next}. */
  private @Nullable Entry spare;

  /** Starts at time 0 with nothing pending. */
  public Scheduler() {
    this(false);
  }

  /** The same, perhaps for a world too large for the processor's cache. The order is the same. */
  public Scheduler(boolean isLarge) {
    firstCrowdedLevel = isLarge ? CROWDED_LEVEL : LEVELS;
    outlook = isLarge ? new Outlook() : null;
    lookedUntil = isLarge ? 0 : Long.MAX_VALUE;
    crowds = new Crowd[isLarge ? buckets.length : 0];
    Arrays.setAll(crowds, any -> new Crowd());

    for (int i = 0; i < buckets.length; i++) {
      buckets[i] = new Entry(this, Scheduler::nothing);
    }
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public Timer timer(Runnable action) {
    return new Entry(this, action);
  }

  @Override
  public void after(long delay, Runnable action) {
    Entry timer = spare;
    if (timer == null) {
      timer = new Entry(this, action);
      timer.isOneShot = true;
    } else {
      spare = timer.next.equals(timer) ? null : timer.next;
      timer.action = action;
    }
    timer.startAfter(delay);
  }

  /** A timer on which a node is likely to send. */
  public Timer timerOf(int node, Runnable action) {
    Entry timer = new Entry(this, action);
    timer.node = node;
    return timer;
  }

  /** In a large world, shows a listener the next timers before they run. */
  public void onOutlook(Consumer<Outlook> listener) {
    if (outlook != null) {
      outlook.listeners.add(listener);
    }
  }

  /** How many events have run. */
  public long events() {
    return events;
  }

  /** Starts a timer ahead of all others that are due at the same time. */
  public void startFirstAt(Timer own, long time) {
    Entry timer = (Entry) own;
    schedule(timer, time);
    detach(timer);
    linkAfter(buckets[timer.bucket], timer);
  }

  /** Runs every event up to and including a time. */
  public void runUntil(long limit) {
    boolean ran = true;
    while (ran) {
      ran = runNext(limit);
    }
    now = Math.max(now, limit);
  }

  /** When the earliest event is due, or {@link Time#NEVER}. */
  public long nextTime() {
    if (occupiedLevels == 0) {
      return Time.NEVER;
    }
    int level = Integer.numberOfTrailingZeros(occupiedLevels);
    return earliestTimeIn(level * BASE + Long.numberOfTrailingZeros(occupiedBuckets[level]));
  }

  /** Runs the earliest event if it is due by the limit, and tells whether there was one. */
  public boolean runNext(long limit) {
    if (now >= lookedUntil) {
      lookAhead(requireNonNull(outlook));
    }

    if (occupiedLevels == 0) {
      return false;
    }
    int level = Integer.numberOfTrailingZeros(occupiedLevels);
    int bucket = level * BASE + Long.numberOfTrailingZeros(occupiedBuckets[level]);
    if (level >= firstCrowdedLevel) {
      return runNextOfCrowd(bucket, limit);
    }
    Entry ring = buckets[bucket];
    Entry first = ring.next;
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
    Runnable action = first.action;
    if (first.isOneShot) {
      first.action = Scheduler::nothing;
      first.next = spare == null ? first : spare;
      spare = first;
    }
    action.run();
    return true;
  }

  private void lookAhead(Outlook outlook) {
    outlook.clear();
    boolean hasRoom = true;
    for (int level = CROWDED_LEVEL; level <= FORESEEN_LEVEL; level++) {
      for (long left = occupiedBuckets[level]; left != 0 && hasRoom; left &= left - 1) {
        hasRoom = outlook.take(crowds[level * BASE + Long.numberOfTrailingZeros(left)]);
      }
    }
    lookedUntil = Math.max(now + 1, outlook.announce());
  }

  private boolean runNextOfCrowd(int bucket, long limit) {
    long time = earliestTimeIn(bucket);
    if (time > limit) {
      return false;
    }
    lastEventTime = time;
    spreadToLowerLevels(bucket);
    Crowd crowd = crowds[bucket];
    for (int slot = 0; slot < crowd.slots(); slot++) {
      Entry timer = crowd.timer(slot);
      if (timer != null) {
        timer.slot = Entry.IN_RING;
        insert(timer, crowd.time(slot));
      }
    }
    crowd.clear();
    return runNext(limit);
  }

  void schedule(Entry timer, long time) {
    if (time < now) {
      throw new IllegalArgumentException("timer set for " + time + " ns at " + now + " ns");
    }
    cancel(timer);
    timer.time = time;
    insert(timer, time);
  }

  void cancel(Entry timer) {
    int bucket = timer.bucket;
    if (bucket == Entry.IDLE) {
      return;
    }
    detach(timer);
    timer.bucket = Entry.IDLE;
    if (buckets[bucket].isAlone() && (bucket >= crowds.length || crowds[bucket].isEmpty())) {
      markEmpty(bucket);
    }
  }

  private void detach(Entry timer) {
    if (timer.slot == Entry.IN_RING) {
      timer.previous.next = timer.next;
      timer.next.previous = timer.previous;
    } else {
      crowds[timer.bucket].remove(timer);
      timer.slot = Entry.IN_RING;
    }
    // An idle timer must not keep its old neighbours from being collected.
    timer.next = timer;
    timer.previous = timer;
  }

  private long earliestTimeIn(int bucket) {
    Entry ring = buckets[bucket];
    return Math.min(
        ring.isAlone() ? Long.MAX_VALUE : earliestIn(ring).time,
        bucket < crowds.length ? crowds[bucket].earliestTime() : Long.MAX_VALUE);
  }

  private static void nothing() {}

  private static Entry earliestIn(Entry ring) {
    Entry earliest = ring.next;
    for (Entry timer = earliest.next; timer != ring; timer = timer.next) {
      if (timer.time < earliest.time) {
        earliest = timer;
      }
    }
    return earliest;
  }

  private void spreadToLowerLevels(int bucket) {
    Entry ring = buckets[bucket];
    Entry timer = ring.next;
    ring.next = ring;
    ring.previous = ring;
    markEmpty(bucket);
    while (timer != ring) {
      Entry following = timer.next;
      insert(timer, timer.time);
      timer = following;
    }
  }

  private void insert(Entry timer, long time) {
    int level = (63 - Long.numberOfLeadingZeros((time ^ lastEventTime) | 1)) / DIGIT_BITS;
    int digit = (int) (time >>> (level * DIGIT_BITS)) & (BASE - 1);
    int bucket = level * BASE + digit;
    timer.bucket = (short) bucket;
    if (level >= firstCrowdedLevel) {
      crowds[bucket].add(timer, time);
    } else {
      linkAfter(buckets[bucket].previous, timer);
    }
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

  private static void linkAfter(Entry before, Entry timer) {
    Entry after = before.next;
    timer.previous = before;
    timer.next = after;
    before.next = timer;
    after.previous = timer;
  }
}
