package consens.internal.mobility.formats;

import consens.param.InputException;
import java.util.regex.Pattern;

/** The kinds of file that hold movement or roads. */
public enum Format {
  NS2("ns-2 trace"),
  /** BonnMotion's format or a table, which can look alike. */
  ROWS("file of numbers"),
  FCD("SUMO FCD trace"),
  GPX("GPX track"),
  OSM("OpenStreetMap map"),
  SUMO_NET("SUMO network");

  private static final String KNOWN =
      "Traces can be ns-2, BonnMotion, SUMO FCD, GPX or tables of positions, and maps OpenStreetMap"
          + " XML or PBF, or SUMO .net.xml.";

  /** A table may have a title and a header above its numbers. */
  private static final int LINES_OF_TITLE = 10;

  private static final Pattern TWO_NUMBERS =
      Pattern.compile("(^|[\\s,;|\"(])[+-]?\\.?\\d[^\\s,;|]*+[\\s,;|\"]++[+-]?\\.?\\d");

  private final String title;

  Format(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public boolean isMap() {
    return this == OSM || this == SUMO_NET;
  }

  /** Tells by the content, and throws if it is none of these. */
  public static Format of(String file) {
    if (isPbf(file)) {
      return OSM;
    }
    return isXml(file) ? ofXml(file) : ofText(file);
  }

  /** Whether a file is XML. It refuses one with a DOCTYPE. */
  public static boolean isXml(String file) {
    return Prolog.beginsXml(file);
  }

  /** Whether a file is in OpenStreetMap's binary format. */
  public static boolean isPbf(String file) {
    try (Content content = Content.open(file)) {
      return content.isPbf();
    }
  }

  private static Format ofText(String file) {
    try (Lines lines = new Lines(file)) {
      InputException unknown = null;
      for (int passed = 0; passed <= LINES_OF_TITLE && lines.next(); ) {
        String word = lines.word();
        if (word.isEmpty() || lines.text().matches("[\\s,;]*")) {
          continue;
        }
        if (passed == 0 && (word.startsWith("$") || word.equals("set"))) {
          return NS2;
        }
        refuseRelatives(lines, word);
        if (word.matches("[+-]?\\.?\\d.*") || TWO_NUMBERS.matcher(lines.text()).find()) {
          return ROWS;
        }
        if (passed++ == 0) {
          unknown =
              lines.error(
                  "no trace or map begins with " + Cursor.quote(lines.text()) + ". " + KNOWN);
        }
      }
      throw unknown == null ? lines.error("the file holds no data") : unknown;
    }
  }

  /** Files that people take for traces or maps. */
  private static void refuseRelatives(Lines lines, String first) {
    if (first.equals("{") || first.matches("\\[[\\[{]?")) {
      throw lines.error(
          "this is JSON, such as Overpass's or GeoJSON, which is not read. Download a map as XML or"
              + " PBF ([out:xml] in Overpass), and save positions as a table.");
    }
    if (lines.word().equals("CONN")) {
      throw lines.error(
          "this is a contact trace of The ONE. It says who meets whom but not where, and a radio"
              + " needs positions. Use the positions from its MovementNs2Report.");
    }
  }

  private static Format ofXml(String file) {
    try (Xml xml = new Xml(file)) {
      String root = xml.next() ? xml.name() : "";
      return switch (root) {
        case "fcd-export" -> FCD;
        case "gpx" -> GPX;
        case "osm" -> OSM;
        case "net" -> SUMO_NET;
        default ->
            throw xml.error(
                "XML with the root " + Cursor.quote(root) + " is no trace or map. " + KNOWN);
      };
    }
  }
}
