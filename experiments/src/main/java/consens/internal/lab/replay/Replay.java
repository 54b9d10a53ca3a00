package consens.internal.lab.replay;

import consens.field.Area;
import java.util.List;

/**
 * A short part of one run, of bounded size. Places are in units from the corner of the view.
 *
 * @param start in seconds of the run; so are the length and the time between snapshots
 * @param unit in metres
 * @param cropped whether the view is only a part of the field, or lacks some of the nodes in it
 * @param roads each as x, y, x, y, ...
 * @param roles what the states of the nodes refer to
 * @param causes what the losses refer to
 * @param frames for each: its end in microseconds from the start, its length in microseconds, its
 *     sender, and its addressee or -1
 * @param losses for each: its frame, its receiver and its cause
 */
public record Replay(
    double start,
    double length,
    double step,
    Area view,
    double unit,
    boolean cropped,
    List<List<Integer>> roads,
    List<Node> nodes,
    List<String> roles,
    List<String> causes,
    List<Integer> frames,
    List<Integer> losses) {

  static final int ABSENT = -2;
  static final int OFF_AIR = -1;

  /**
   * One node.
   *
   * @param first the snapshot at which it comes into view
   * @param track for each snapshot from then on: x, y, and a role, -1 for off the air or -2 for
   *     absent
   */
  public record Node(String name, boolean fixed, int first, List<Integer> track) {}
}
