package consens.internal.mobility.traces;

import consens.field.Area;
import consens.field.Leg;
import consens.internal.mobility.formats.Bounds;
import consens.internal.mobility.formats.Cursor;
import consens.internal.mobility.formats.Format;
import consens.internal.mobility.formats.Projection;
import consens.kernel.Time;
import consens.param.InputException;
import java.util.List;
import java.util.Optional;

/** The recorded movement of some nodes, whatever format it came in. It never changes. */
public final class Trace {
  private static final int MAX_NODES = 1_000_000;

  private final List<Waypoints> nodes;
  private final List<String> warnings;
  private final Optional<Projection> projection;
  private final Area area;
  private final long begin;
  private final long end;

  Trace(List<Waypoints> nodes, long lastEntry, List<String> warnings) {
    this(nodes, lastEntry, warnings, Optional.empty());
  }

  Trace(
      List<Waypoints> nodes,
      long lastEntry,
      List<String> warnings,
      Optional<Projection> projection) {
    this.projection = projection;
    this.nodes = List.copyOf(nodes);
    this.warnings = List.copyOf(warnings);
    Bounds bounds = new Bounds();
    long first = Time.NEVER;
    long last = lastEntry;
    for (Waypoints node : nodes) {
      node.trim();
      node.addTo(bounds);
      first = Math.min(first, node.entry());
      last = Math.max(last, node.lastTime());
    }
    area = bounds.area();
    begin = first;
    end = last;
  }

  /** Reads a file. {@code activity} names an ns-2 activity file, or is empty. */
  public static Trace read(String file, String activity, Coordinates coordinates) {
    Format format = Format.of(file);
    if (format != Format.NS2 && !activity.isEmpty()) {
      throw new InputException(
          file, "only an ns-2 trace takes an activity file, not this " + format.title());
    }
    if (format != Format.FCD && coordinates == Coordinates.DEGREES) {
      throw new InputException(
          file, "only an FCD trace can be in degrees, not this " + format.title());
    }
    Trace trace =
        switch (format) {
          case NS2 -> Ns2Reader.read(file, activity);
          case BONNMOTION -> BonnMotionReader.read(file);
          case FCD -> FcdReader.read(file, coordinates);
          case OSM, SUMO_NET -> throw new InputException(file, "this is a map, not a trace");
        };
    if (trace.begin == Time.NEVER) {
      throw new InputException(file, "no node is ever switched on");
    }
    return trace;
  }

  static void checkRoomForNode(int nodes, Cursor place) {
    if (nodes >= MAX_NODES) {
      throw place.error("more nodes than the limit of 1,000,000");
    }
  }

  public int nodes() {
    return nodes.size();
  }

  public String nameOf(int node) {
    return nodes.get(node).name();
  }

  /** The leg that starts from where the node is at that time. */
  public Leg legAt(int node, long time) {
    return nodes.get(node).legAt(time);
  }

  /** The rectangle around all places at which a node is present. */
  public Area area() {
    return area;
  }

  /** The time at which the first node is present. */
  public long begin() {
    return begin;
  }

  /** The time of the last entry or arrival. */
  public long end() {
    return end;
  }

  /** What turned its degrees into metres, if it had any. */
  public Optional<Projection> projection() {
    return projection;
  }

  public List<String> warnings() {
    return warnings;
  }
}
