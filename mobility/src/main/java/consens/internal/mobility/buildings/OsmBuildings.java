package consens.internal.mobility.buildings;

import consens.field.Point;
import consens.internal.mobility.formats.Projection;
import consens.internal.mobility.formats.Xml;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the buildings of OpenStreetMap XML: closed ways, and multipolygons. */
final class OsmBuildings {
  /** What a building tag can say of something that has no walls above the ground. */
  private static final Set<String> NO_WALLS =
      Set.of("", "no", "roof", "carport", "demolished", "razed");

  private final Xml xml;
  private final Long2ObjectOpenHashMap<Point> nodes = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<LongList> ways = new Long2ObjectOpenHashMap<>();
  private final Map<Long, Long> lineOfWay = new LinkedHashMap<>();
  private final Map<Long, Relation> relations = new LinkedHashMap<>();

  private record Relation(long line, LongList members) {}

  private OsmBuildings(Xml xml) {
    this.xml = xml;
  }

  static List<Outline> read(Xml xml, Consumer<String> warn) {
    OsmBuildings reader = new OsmBuildings(xml);
    boolean more = xml.next();
    while (more) {
      more =
          Set.of("node", "way", "relation").contains(xml.name()) ? reader.readObject() : xml.next();
    }
    List<Relation> all = new ArrayList<>(reader.relations.values());
    // The outer way of a multipolygon often repeats its tag.
    all.forEach(relation -> relation.members().forEach((long way) -> reader.lineOfWay.remove(way)));
    reader.lineOfWay.forEach((way, line) -> all.add(new Relation(line, LongList.of(way))));
    List<Outline> whole =
        all.stream()
            .flatMap(relation -> reader.outline(relation).stream())
            .filter(Outline::isClosed)
            .toList();
    if (whole.size() < all.size()) {
      warn.accept(
          (all.size() - whole.size())
              + " buildings are not closed, or lack some of their nodes. They are left out.");
    }
    return whole;
  }

  /** Reads an object with all that is in it, and returns whether an element follows. */
  private boolean readObject() {
    String kind = xml.name();
    int depth = xml.depth();
    long line = xml.line();
    long id = xml.whole(xml.required("id"), "the id");
    boolean deleted =
        xml.optional("action").equals("delete") || xml.optional("visible").equals("false");
    if (kind.equals("node") && !deleted) {
      place(id);
    }
    Map<String, String> tags = new HashMap<>();
    LongList refs = new LongArrayList();
    boolean more = xml.next();
    for (; more && xml.depth() > depth; more = xml.next()) {
      if (xml.name().equals("tag")) {
        tags.put(xml.optional("k"), xml.optional("v"));
      } else if (kind.equals("way")
          ? xml.name().equals("nd")
          : xml.optional("type").equals("way")) {
        refs.add(xml.whole(xml.required("ref"), "ref"));
        // Overpass's "out geom" puts the positions here.
        if (!xml.optional("lat").isEmpty()) {
          place(refs.getLong(refs.size() - 1));
        }
      }
    }
    boolean isBuilding =
        !deleted
            && !NO_WALLS.contains(tags.getOrDefault("building", ""))
            && !"underground".equals(tags.get("location"));
    if (kind.equals("way") && !deleted) {
      ways.put(id, refs);
    }
    if (isBuilding && kind.equals("way")) {
      lineOfWay.put(id, line);
    } else if (isBuilding && "multipolygon".equals(tags.get("type"))) {
      relations.put(id, new Relation(line, refs));
    }
    return more;
  }

  private void place(long node) {
    Point point =
        new Point(xml.number(xml.required("lon"), "lon"), xml.number(xml.required("lat"), "lat"));
    if (!Projection.isOnEarth(point.x(), point.y())) {
      throw xml.error("lon and lat are no longitude and latitude");
    }
    nodes.put(node, point);
  }

  private Optional<Outline> outline(Relation relation) {
    List<List<Point>> parts = new ArrayList<>();
    for (long member : relation.members()) {
      LongList way = ways.get(member);
      if (way == null || way.size() < 2 || !way.longStream().allMatch(nodes::containsKey)) {
        return Optional.empty();
      }
      parts.add(way.longStream().mapToObj(nodes::get).toList());
    }
    return Optional.of(new Outline(relation.line(), parts, true));
  }
}
