package consens.internal.mobility.roads;

import consens.kernel.Time;
import java.util.BitSet;

/** A traffic light with a fixed program. Yellow counts as red. */
public final class Signal {
  private final long[] phaseEnds;
  private final BitSet green;
  private final long offset;

  /** Phases end at rising times in the cycle, and the first begins at {@code offset}. */
  Signal(long[] phaseEnds, BitSet green, long offset) {
    this.phaseEnds = phaseEnds;
    this.green = green;
    this.offset = offset;
  }

  /** Whether it stays green for so long from some time on. */
  public boolean isGreen(long from, long duration) {
    long cycle = phaseEnds[phaseEnds.length - 1];
    long inCycle = Math.floorMod(from - offset, cycle);
    int phase = 0;
    while (phaseEnds[phase] <= inCycle) {
      phase++;
    }
    int red = green.nextClearBit(phase);
    if (red < phaseEnds.length) {
      return red > phase && phaseEnds[red - 1] >= inCycle + duration;
    }
    red = green.nextClearBit(0);
    return red == phaseEnds.length
        || cycle + (red == 0 ? 0 : phaseEnds[red - 1]) >= inCycle + duration;
  }

  /** Whether some green is long enough to hold a whole step of the traffic, wherever that falls. */
  boolean letsTrafficPass() {
    return green.stream()
        .anyMatch(
            phase -> isGreen(offset + (phase == 0 ? 0 : phaseEnds[phase - 1]), 2 * Time.SECOND));
  }
}
