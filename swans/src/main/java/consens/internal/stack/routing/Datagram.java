package consens.internal.stack.routing;

import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Payload;
import consens.net.Priority;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One frame's worth of a transfer on its way from end to end. */
public final class Datagram implements Payload {
  /** IPv4 and UDP. */
  static final int HEADERS = 28;

  static final int DEFAULT_HOP_LIMIT = 255;

  private static final int MOST_SALVAGES = 2;

  /** What it carries. */
  interface Content extends Payload {
    /** It starts across a hop. */
    default void onHop(int node) {}
  }

  /** The source's interest in a datagram's first hop. */
  interface Departure {
    /** It waits for a route, outside the MAC's queue. */
    void onParked();

    /** It has left the source, or with a cause has been dropped there. This comes once. */
    void onGone(@Nullable Drop cause);
  }

  final int source;
  final int destination;
  final int hopLimit;
  final Priority priority;
  final Content content;
  private final int headers;
  private int salvages;

  /** Hops made before the one that it is on. */
  int hops;

  /** For a flood: the nodes that have had it. It stands for their caches of duplicates. */
  @Nullable BitSet reached;

  /** For a source route: the node after each hop. */
  int @Nullable [] path;

  @Nullable Departure departure;

  Datagram(
      int source, int destination, int hopLimit, Priority priority, Content content, int headers) {
    this.source = source;
    this.destination = destination;
    this.hopLimit = hopLimit;
    this.priority = priority;
    this.content = content;
    this.headers = headers;
  }

  /** The copy for the next hop. The last hop's sender may still be repeating this one. */
  Datagram forwarded() {
    Datagram copy = new Datagram(source, destination, hopLimit, priority, content, headers);
    copy.hops = hops + 1;
    copy.reached = reached;
    copy.path = path;
    return copy;
  }

  public int source() {
    return source;
  }

  public int destination() {
    return destination;
  }

  /** Its IP time to live. */
  public int hopsLeft() {
    return hopLimit - hops;
  }

  /** Whether it has IP and UDP headers. */
  public boolean hasHeaders() {
    return headers > 0;
  }

  boolean mayBeForwarded() {
    return hops + 1 < hopLimit;
  }

  /**
   * Counts one more try after a failed first hop. A link that only works one way must not trap it.
   */
  boolean mayBeSalvaged() {
    return ++salvages <= MOST_SALVAGES;
  }

  void parked() {
    if (departure != null) {
      departure.onParked();
    }
  }

  void gone(@Nullable Drop cause) {
    Departure waiting = departure;
    departure = null;
    if (waiting != null) {
      waiting.onGone(cause);
    }
  }

  @Override
  public int bytes() {
    return headers + content.bytes();
  }
}
