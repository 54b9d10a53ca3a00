package consens.internal.stack.routing;

import consens.internal.stack.link.Link;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Payload;
import consens.internal.stack.world.World;
import consens.net.Priority;

/** The link as the network layer uses it, with every drop announced. */
record Wire(World world, Link link) {
  /** Hands a frame to the MAC, or drops it. */
  void send(int node, int nextHop, Payload payload, Priority priority) {
    if (!world.presence().isOnAir(node)) {
      drop(node, payload, Drop.OFF);
    } else if (!link.send(node, nextHop, payload, priority)) {
      drop(node, payload, Drop.QUEUE_FULL);
    }
  }

  void drop(int node, Payload payload, Drop cause) {
    world.events().onDrop(node, cause);
    if (payload instanceof Datagram datagram) {
      datagram.gone(cause);
    }
  }
}
