package consens.field;

import consens.kernel.Time;

/**
 * A stretch of movement in a straight line at constant speed. It begins when the leg before it
 * ends, or at time 0. If it begins elsewhere than that one ended, the node jumps.
 *
 * @param end the time of arrival in nanoseconds, or {@link Time#NEVER} for the last leg
 * @param present false while the node is not in the area: it then neither sends, relays nor queries
 */
public record Leg(double fromX, double fromY, double toX, double toY, long end, boolean present) {
  /** Moving, and present. */
  public Leg(double fromX, double fromY, double toX, double toY, long end) {
    this(fromX, fromY, toX, toY, end, true);
  }

  /** Standing still until some time. */
  public static Leg pause(double x, double y, long end) {
    return new Leg(x, y, x, y, end);
  }
}
