package consens.internal.mobility.traces;

import consens.field.Point;
import consens.internal.mobility.formats.Cursor;
import consens.internal.mobility.formats.Projection;
import consens.internal.mobility.formats.Xml;
import consens.internal.stack.metric.Numbers;
import consens.kernel.Time;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads SUMO's floating car data: the position of every vehicle at every time step. */
final class FcdReader {
  private static final Pattern SAYS_DEGREES =
      Pattern.compile("fcd-output\\.geo\\s+value\\s*=\\s*[\"'](?i:true|yes|on|1|x|t)[\"']");

  // Bends between coarse samples shorten the displacement, so only a gross mismatch counts.
  private static final double SPEED_TOLERANCE = 3;
  private static final double LEAST_METRES_TO_JUDGE = 5;

  private static final class Subject {
    final Waypoints path;
    long lastStep = -1;

    Subject(String name) {
      path = new Waypoints(name, false);
    }
  }

  private final Xml xml;
  private final boolean inDegrees;
  private final Map<String, Subject> vehicles = new HashMap<>();
  private final Map<String, Subject> persons = new HashMap<>();
  private final List<Subject> subjects = new ArrayList<>();
  private @Nullable Projection projection;
  private long step = -1;
  private long time = -1;
  private long containers;
  private double displacement;
  private double statedDistance;

  private FcdReader(Xml xml, Coordinates coordinates) {
    this.xml = xml;
    inDegrees =
        coordinates == Coordinates.DEGREES
            || (coordinates == Coordinates.AUTO && SAYS_DEGREES.matcher(xml.header()).find());
  }

  static Trace read(String file, Coordinates coordinates) {
    try (Xml xml = new Xml(file)) {
      xml.next();
      return new FcdReader(xml, coordinates).readAll(file);
    }
  }

  private Trace readAll(String file) {
    long rootLine = xml.line();
    while (xml.next()) {
      String name = xml.name();
      if (name.equals("timestep") != (xml.depth() == 2)) {
        throw xml.error("unexpected element " + Cursor.quote(name));
      }
      switch (name) {
        case "timestep" -> beginStep();
        case "vehicle" -> sample(vehicles, "");
        case "person" -> sample(persons, "person:");
        case "container" -> containers++;
        default -> throw xml.error("unexpected element " + Cursor.quote(name));
      }
    }
    if (subjects.isEmpty()) {
      throw xml.errorAt(rootLine, "the trace has no vehicles");
    }
    subjects.stream().filter(subject -> subject.lastStep < step).forEach(FcdReader::leave);
    return new Trace(
        subjects.stream().map(subject -> subject.path).toList(),
        time,
        warnings(file),
        Optional.ofNullable(projection));
  }

  private void beginStep() {
    long next = xml.time(xml.required("time"), "the time");
    if (next <= time) {
      throw xml.error("this timestep is no later than the one before it");
    }
    time = next;
    step++;
  }

  private void sample(Map<String, Subject> known, String prefix) {
    String id = xml.required("id");
    Point at = position();
    String statedSpeed = xml.optional("speed");
    double speed = statedSpeed.isEmpty() ? Double.NaN : xml.number(statedSpeed, "the speed");
    Subject subject = known.get(id);
    if (subject == null) {
      Trace.checkRoomForNode(subjects.size(), xml);
      subject = new Subject(prefix + id);
      known.put(id, subject);
      subjects.add(subject);
    } else if (subject.lastStep == step) {
      throw xml.error(Cursor.quote(id) + " appears twice in one timestep");
    } else if (subject.lastStep < step - 1) {
      leave(subject);
      subject.path.add(time, subject.path.lastX(), subject.path.lastY(), false);
    } else if (!Double.isNaN(speed)) {
      double dx = at.x() - subject.path.lastX();
      double dy = at.y() - subject.path.lastY();
      displacement += Math.sqrt(dx * dx + dy * dy);
      statedDistance += Math.abs(speed) * Time.toSeconds(time - subject.path.lastTime());
    }
    subject.lastStep = step;
    subject.path.add(time, at.x(), at.y(), true);
  }

  /** It is still present at the instant of its last sample. */
  private static void leave(Subject subject) {
    Waypoints path = subject.path;
    path.add(path.lastTime() + 1, path.lastX(), path.lastY(), false);
  }

  private Point position() {
    double x = xml.metres(xml.required("x"), "x");
    double y = xml.metres(xml.required("y"), "y");
    if (!inDegrees) {
      return new Point(x, y);
    }
    if (!Projection.isOnEarth(x, y)) {
      throw xml.error("x and y are no longitude and latitude. " + advice());
    }
    if (projection == null) {
      projection = new Projection(x, y);
    }
    return projection
        .toMetres(x, y)
        .orElseThrow(() -> xml.error("this " + Projection.TOO_FAR + ". " + advice()));
  }

  private List<String> warnings(String file) {
    List<String> warnings = new ArrayList<>();
    double larger = Math.max(displacement, statedDistance);
    if (larger > LEAST_METRES_TO_JUDGE
        && larger > SPEED_TOLERANCE * Math.min(displacement, statedDistance)) {
      warnings.add(
          file
              + ": read as "
              + (inDegrees ? "degrees" : "metres")
              + ", the vehicles move "
              + Numbers.significant(displacement, 3)
              + " m in all, but their stated speeds make it "
              + Numbers.significant(Math.min(statedDistance, 1e18), 3)
              + " m. "
              + advice());
    }
    if (containers > 0) {
      warnings.add(file + " has containers. They are freight, and do not become nodes.");
    }
    return warnings;
  }

  private String advice() {
    String other = inDegrees ? "metres" : "degrees";
    return "If the file is in "
        + other
        + ", set mobility.coordinates (for inspect, --coordinates) to "
        + other
        + ".";
  }
}
