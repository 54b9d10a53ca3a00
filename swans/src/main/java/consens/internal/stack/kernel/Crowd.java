package consens.internal.stack.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The timers of a crowded bucket, in the order of their arrival. Walking a ring would wait for the
 * memory of each in turn. One that leaves early leaves a gap.
 */
final class Crowd {
  private static final int LEAST_ROOM = 4;

  /** A larger one gives its room back when it empties, or all would in turn grow that large. */
  private static final int MOST_ROOM_KEPT = 2048;

  private @Nullable Entry[] timers = new Entry[LEAST_ROOM];
  private long[] times = new long[LEAST_ROOM];
  private int slots;
  private int count;

  int slots() {
    return slots;
  }

  @Nullable Entry timer(int slot) {
    return timers[slot];
  }

  long time(int slot) {
    return times[slot];
  }

  void add(Entry timer, long time) {
    if (slots == times.length) {
      makeRoom();
    }
    timer.slot = slots;
    timers[slots] = timer;
    times[slots++] = time;
    count++;
  }

  void remove(Entry timer) {
    timers[timer.slot] = null;
    times[timer.slot] = Long.MAX_VALUE;
    if (--count == 0) {
      clear();
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  void clear() {
    if (times.length > MOST_ROOM_KEPT) {
      timers = new Entry[LEAST_ROOM];
      times = new long[LEAST_ROOM];
    } else {
      Arrays.fill(timers, 0, slots, null);
    }
    slots = 0;
    count = 0;
  }

  long earliestTime() {
    long earliest = Long.MAX_VALUE;
    for (int slot = 0; slot < slots; slot++) {
      if (times[slot] < earliest) {
        earliest = times[slot];
      }
    }
    return earliest;
  }

  /** Closes the gaps if they are most of it, and otherwise grows. */
  private void makeRoom() {
    if (2 * count >= slots) {
      timers = Arrays.copyOf(timers, 2 * slots);
      times = Arrays.copyOf(times, 2 * slots);
      return;
    }
    slots = 0;
    for (int slot = 0; slot < times.length; slot++) {
      Entry timer = timers[slot];
      if (timer != null) {
        timers[slot] = null;
        timer.slot = slots;
        timers[slots] = timer;
        times[slots++] = times[slot];
      }
    }
  }
}
