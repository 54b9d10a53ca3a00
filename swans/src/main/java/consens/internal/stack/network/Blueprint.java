package consens.internal.stack.network;

import consens.field.Area;
import consens.field.Point;
import consens.internal.stack.world.World;
import java.util.List;
import java.util.function.Function;

/**
 * A network with its settings.
 *
 * @param fixedNodes where its own nodes stand, the server first. If it has none and the application
 *     needs a server, a gateway is put at the centre.
 * @param antennas those of them that are base stations or access points
 * @param builder makes the network of each run
 */
public record Blueprint(
    List<Point> fixedNodes, List<Point> antennas, Function<World, Network> builder) {
  /** The one fixed node of a network that is built around the centre of an area. */
  public static List<Point> centreOf(Area area) {
    return List.of(new Point(area.centreX(), area.centreY()));
  }
}
