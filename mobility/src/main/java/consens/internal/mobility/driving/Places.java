package consens.internal.mobility.driving;

import consens.internal.mobility.roads.Lane;
import java.util.Arrays;
import java.util.List;

/** The places at which a vehicle can start: one every spacing along each lane outside junctions. */
final class Places {
  private final List<Lane> lanes;
  private final double spacing;

  /** For each lane, the number of its first place. The last entry is the count. */
  private final long[] firsts;

  Places(List<Lane> all, double spacing) {
    this.spacing = spacing;
    lanes = all.stream().filter(lane -> lane.isRoad() && lane.length() >= spacing).toList();
    firsts = new long[lanes.size() + 1];
    for (int i = 0; i < lanes.size(); i++) {
      firsts[i + 1] = firsts[i] + (long) (lanes.get(i).length() / spacing);
    }
  }

  long count() {
    return firsts[lanes.size()];
  }

  Lane lane(long place) {
    return lanes.get(laneIndex(place));
  }

  /** It rises with the place's number, and leaves a spacing free at the lane's start. */
  double position(long place) {
    return Math.min(lane(place).length(), (place - firsts[laneIndex(place)] + 1) * spacing);
  }

  private int laneIndex(long place) {
    int found = Arrays.binarySearch(firsts, place);
    return found >= 0 ? found : -found - 2;
  }
}
