package consens.routing;

import org.jspecify.annotations.Nullable;

/**
 * One frame's worth of data at one node, on its way from end to end. The simulator implements it.
 */
public interface Datagram {
  /** The node that it set out from. */
  int source();

  /** The node that it is for. */
  int destination();

  /** The hops that it has made. After 255 it is dropped. */
  int hops();

  /** How often this node has had it back from the MAC, failed or withdrawn. */
  int failures();

  /** What a router last attached to it, if anything. */
  @Nullable RoutingMessage header();

  /** Attaches something such as a source route, whose size goes on the air from the next hop on. */
  void setHeader(@Nullable RoutingMessage header);
}
