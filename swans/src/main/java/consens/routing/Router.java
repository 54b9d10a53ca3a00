package consens.routing;

import org.jspecify.annotations.Nullable;

/**
 * One node's routing of unicast datagrams. Floods are not its business.
 *
 * <p>Each datagram that it is given must in the end be forwarded or dropped through its {@link
 * RouterHost}. It may hold one meanwhile.
 */
public interface Router {
  /**
   * A datagram needs a next hop.
   *
   * @param from the neighbour that it came from, or this node at its source
   */
  void route(Datagram datagram, int from);

  /** A datagram from a neighbour has ended its way here. */
  default void onArrival(Datagram datagram, int from) {}

  /** A neighbour's router has sent a message. */
  default void onMessage(RoutingMessage message, int from) {}

  /**
   * The MAC could not reach a neighbour.
   *
   * @param failed the datagram that it carried, which is the router's again; null for a message
   * @return whether the router has taken that datagram on. If not, it is dropped.
   */
  default boolean onLinkFailure(int neighbour, @Nullable Datagram failed) {
    return false;
  }

  /** The length of the route that it knows, or 1. A source paces a long message by it. */
  default int hopsTo(int destination) {
    return 1;
  }
}
