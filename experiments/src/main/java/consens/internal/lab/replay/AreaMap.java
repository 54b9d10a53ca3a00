package consens.internal.lab.replay;

import consens.field.Area;
import java.util.List;

/**
 * The area at the end of one run, of bounded size. Places are in units from the corner of the view.
 *
 * @param unit in metres
 * @param roads each as x, y, x, y, ..., as are the outlines of the buildings
 * @param antennas x and y of each place that the coverage is from
 * @param source what stands there, in words
 * @param coverage rows of digits from south to north, each for a band of the signal; none if the
 *     network has no such thing
 * @param sampled whether some nodes or buildings are left out
 */
public record AreaMap(
    Area view,
    double unit,
    List<List<Integer>> roads,
    List<List<Integer>> buildings,
    List<Integer> antennas,
    String source,
    List<String> coverage,
    List<Spot> nodes,
    boolean sampled) {
  /** A node where it last was. A figure is -1 if the node has none. */
  public record Spot(String name, int x, int y, double loss, double delay, double busy) {}
}
