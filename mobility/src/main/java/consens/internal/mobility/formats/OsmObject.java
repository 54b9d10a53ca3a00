package consens.internal.mobility.formats;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Map;

/**
 * A node, way or relation of OpenStreetMap that has not been deleted.
 *
 * @param line where it begins, for errors
 * @param members the nodes of a way, or the ways of a relation
 */
public record OsmObject(Kind kind, long id, long line, Map<String, String> tags, LongList members) {
  /** What an object is. */
  public enum Kind {
    NODE,
    WAY,
    RELATION
  }

  /** Takes what a file holds. */
  public interface Sink {
    /** The position of a node. It may come before or after the ways that use it. */
    void place(long node, double longitude, double latitude);

    /** An object. Nodes without tags are left out. */
    void add(OsmObject object);
  }

  /** Reads all of a file that {@link Cursor#atRoot} has opened. */
  public static void readAll(Cursor file, Sink sink) {
    if (file instanceof OsmPbf pbf) {
      pbf.read(sink);
    } else {
      new OsmXml((Xml) file, sink).read();
    }
  }
}
