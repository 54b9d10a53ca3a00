package consens.internal.mobility.roads;

import consens.field.Area;
import consens.field.Point;
import consens.internal.mobility.formats.Bounds;
import consens.internal.mobility.formats.Cursor;
import consens.internal.mobility.formats.Format;
import consens.internal.mobility.formats.Projection;
import consens.internal.mobility.formats.Xml;
import consens.param.InputException;
import consens.param.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The lanes that cars may use, and the turns between them. Only its builders change it. */
public final class RoadMap {
  /** The cycle of the signals that a map gives no program. */
  public static final Parameter<Long> SIGNAL_CYCLE =
      Parameter.timeOrNever(
          "mobility.signal-cycle",
          "60s",
          "10s",
          "Cycle of the traffic signals on the grid and on OpenStreetMap maps. With never, there"
              + " are none.");

  private final List<Lane> lanes = new ArrayList<>();
  private final List<List<Turn>> turns = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Optional<Projection> projection = Optional.empty();

  RoadMap() {}

  /** Reads a file. The cycle is for signals that come with no program. */
  public static RoadMap read(String file, long signalCycle) {
    Format format = Format.of(file);
    if (!format.isMap()) {
      throw new InputException(file, "this is a trace, not a map");
    }
    try (Cursor source = Cursor.atRoot(file)) {
      long rootLine = source.line();
      RoadMap map =
          format == Format.OSM
              ? OsmReader.read(file, source, signalCycle)
              : SumoNetReader.read(file, (Xml) source);
      if (map.lanes.stream().noneMatch(lane -> lane.length() > 0)) {
        throw source.errorAt(rootLine, "the map has no roads that a car may use");
      }
      return map;
    }
  }

  /** A square of two-way streets, with signals wherever three or four of them meet. */
  public static RoadMap grid(int blocks, double blockLength, double limit, long signalCycle) {
    Streets streets = new Streets();
    int side = blocks + 1;
    for (int junction = 0; junction < side * side; junction++) {
      int column = junction % side;
      int row = junction / side;
      Point here = new Point(column * blockLength, row * blockLength);
      if (column < blocks) {
        Point east = new Point((column + 1) * blockLength, here.y());
        streets.add(junction, junction + 1, List.of(here, east), limit, limit);
      }
      if (row < blocks) {
        Point north = new Point(here.x(), (row + 1) * blockLength);
        streets.add(junction, junction + side, List.of(here, north), limit, limit);
      }
      if (column % blocks != 0 || row % blocks != 0) {
        streets.addSignal(junction, Streets.Facing.BOTH);
      }
    }
    return streets.connect(signalCycle);
  }

  Lane addLane(int road, List<Point> points, double limit) {
    Lane lane = new Lane(lanes.size(), road, new Line(points), limit);
    lanes.add(lane);
    turns.add(new ArrayList<>(2));
    return lane;
  }

  void addTurn(Lane from, Turn turn) {
    turns.get(from.id()).add(turn);
  }

  void locate(Projection used) {
    projection = Optional.of(used);
  }

  /** What turned the map's degrees into metres, if it had any. */
  public Optional<Projection> projection() {
    return projection;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  public List<Lane> lanes() {
    return Collections.unmodifiableList(lanes);
  }

  public List<Turn> turnsFrom(Lane lane) {
    return Collections.unmodifiableList(turns.get(lane.id()));
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** One line for each road that these lanes belong to. */
  public static List<Line> roadsOf(List<Lane> lanes) {
    Map<Integer, Line> roads = new LinkedHashMap<>();
    lanes.stream()
        .filter(Lane::isRoad)
        .forEach(lane -> roads.putIfAbsent(lane.road(), lane.line()));
    return List.copyOf(roads.values());
  }

  /** The rectangle around these lanes. */
  public static Area areaOf(List<Lane> lanes) {
    Bounds bounds = new Bounds();
    lanes.forEach(lane -> lane.line().points().forEach(point -> bounds.add(point.x(), point.y())));
    return bounds.area();
  }

  /** The length of these lanes, outside junctions. */
  public static double lengthOf(List<Lane> lanes) {
    return lanes.stream().filter(Lane::isRoad).mapToDouble(Lane::length).reduce(0, Double::sum);
  }
}
