package consens.internal.mobility.roads;

/**
 * A stretch that vehicles drive along in one direction and in single file.
 *
 * @param id its index in the map
 * @param road shared by the lanes and directions of one road, or {@link #IN_JUNCTION}
 * @param limit in metres a second
 */
public record Lane(int id, int road, Line line, double limit) {
  /** The road of a lane that leads across a junction. */
  public static final int IN_JUNCTION = -1;

  /** A lane with a lower limit counts as closed. */
  public static final double LOWEST_LIMIT = 0.1;

  public boolean isRoad() {
    return road != IN_JUNCTION;
  }

  public double length() {
    return line.length();
  }
}
