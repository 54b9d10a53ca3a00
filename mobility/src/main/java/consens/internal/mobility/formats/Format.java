package consens.internal.mobility.formats;

/** The kinds of file that hold movement or roads. */
public enum Format {
  NS2("ns-2 trace"),
  BONNMOTION("BonnMotion trace"),
  FCD("SUMO FCD trace"),
  OSM("OpenStreetMap map"),
  SUMO_NET("SUMO network");

  private static final String KNOWN =
      "Traces can be ns-2, BonnMotion or SUMO FCD, and maps OpenStreetMap XML or SUMO .net.xml.";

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
    if (Prolog.beginsXml(file)) {
      return ofXml(file);
    }
    try (Lines lines = new Lines(file)) {
      while (lines.next()) {
        String word = lines.word();
        if (word.startsWith("$") || word.equals("set")) {
          return NS2;
        }
        if (word.matches("[+-]?\\.?\\d.*")) {
          return BONNMOTION;
        }
        if (lines.text().contains("OSMHeader")) {
          throw lines.error("this is a PBF map. Convert it: osmium cat map.osm.pbf -o map.osm");
        }
        if (!word.isEmpty() && !word.equals(";")) {
          throw lines.error(
              "no trace or map begins with " + Cursor.quote(lines.text()) + ". " + KNOWN);
        }
      }
      throw lines.error("the file holds no data");
    }
  }

  /** Whether a file is XML. It refuses one with a DOCTYPE. */
  public static boolean isXml(String file) {
    return Prolog.beginsXml(file);
  }

  private static Format ofXml(String file) {
    try (Xml xml = new Xml(file)) {
      String root = xml.next() ? xml.name() : "";
      return switch (root) {
        case "fcd-export" -> FCD;
        case "osm" -> OSM;
        case "net" -> SUMO_NET;
        default ->
            throw xml.error(
                "XML with the root " + Cursor.quote(root) + " is no trace or map. " + KNOWN);
      };
    }
  }
}
