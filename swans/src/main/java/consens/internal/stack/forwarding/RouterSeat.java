package consens.internal.stack.forwarding;

import consens.field.Point;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Sized;
import consens.kernel.Clock;
import consens.net.Priority;
import consens.random.RandomStream;
import consens.routing.Datagram;
import consens.routing.Router;
import consens.routing.RouterHost;
import consens.routing.RoutingMessage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins one router to its node, and sees that each datagram is forwarded or dropped only once. */
final class RouterSeat implements RouterHost {
  private final Wire wire;
  private final Flooding flooding;
  private final int id;
  private @Nullable RandomStream random;
  private @Nullable IpDatagram failing;

  RouterSeat(Wire wire, Flooding flooding, int id) {
    this.wire = wire;
    this.flooding = flooding;
    this.id = id;
  }

  void route(Router router, IpDatagram datagram, int from) {
    datagram.heldBy = this;
    router.route(datagram, from);
    parkIfHeld(datagram);
  }

  void fail(Router router, int neighbour, Sized payload) {
    IpDatagram datagram = payload instanceof IpDatagram found ? takeBack(found) : null;
    failing = datagram;
    boolean taken = router.onLinkFailure(neighbour, datagram);
    if (datagram == null) {
      wire.drop(id, payload, Drop.RETRY_LIMIT);
    } else if (!taken && equals(datagram.heldBy)) {
      drop(datagram);
    } else {
      parkIfHeld(datagram);
    }
    failing = null;
  }

  private IpDatagram takeBack(IpDatagram datagram) {
    datagram.heldBy = this;
    datagram.failures++;
    return datagram;
  }

  private void parkIfHeld(IpDatagram datagram) {
    if (equals(datagram.heldBy)) {
      datagram.parked();
    }
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public int addresses() {
    return wire.world().size();
  }

  @Override
  public Clock clock() {
    return wire.world().scheduler();
  }

  @Override
  public RandomStream random() {
    if (random == null) {
      random = wire.world().random().stream(id, "routing");
    }
    return random;
  }

  @Override
  public boolean isOnAir() {
    return wire.world().presence().isOnAir(id);
  }

  @Override
  public Point positionOf(int node) {
    return wire.world().field().position(existing(node));
  }

  @Override
  public List<Integer> neighboursOf(int node) {
    IntArrayList found = new IntArrayList();
    wire.links().findNeighbours(existing(node), found);
    return found;
  }

  @Override
  public void forward(Datagram datagram, int nextHop) {
    IpDatagram released = release(datagram);
    wire.send(id, other(nextHop), released, released.priority);
  }

  @Override
  public void drop(Datagram datagram) {
    wire.drop(
        id,
        release(datagram),
        !isOnAir() ? Drop.OFF : datagram.equals(failing) ? Drop.RETRY_LIMIT : Drop.NO_ROUTE);
  }

  @Override
  public List<Datagram> withdraw(int neighbour) {
    List<Datagram> withdrawn = new ArrayList<>();
    for (Sized payload : wire.link().withdraw(id, neighbour)) {
      if (payload instanceof IpDatagram datagram) {
        withdrawn.add(takeBack(datagram));
        // By then the router has settled what to do with it.
        clock().after(0, () -> parkIfHeld(datagram));
      } else {
        wire.drop(id, payload, Drop.NO_ROUTE);
      }
    }
    return withdrawn;
  }

  @Override
  public void send(int neighbour, RoutingMessage message) {
    wire.send(id, other(neighbour), new RoutingPacket(message), Priority.URGENT);
  }

  @Override
  public void broadcast(RoutingMessage message) {
    flooding.sendJittered(id, new RoutingPacket(message), Priority.URGENT);
  }

  private IpDatagram release(Datagram datagram) {
    if (!(datagram instanceof IpDatagram own) || !equals(own.heldBy)) {
      throw new IllegalStateException(
          "node " + id + " does not hold this datagram: it has already been forwarded or dropped");
    }
    own.heldBy = null;
    return own;
  }

  private int other(int address) {
    if (address == id) {
      throw new IllegalArgumentException("node " + id + " cannot send to itself");
    }
    return existing(address);
  }

  private int existing(int address) {
    return wire.world().requireAddress(address);
  }
}
