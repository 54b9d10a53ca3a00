package consens.internal.stack.forwarding;

import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Sized;
import consens.net.Priority;
import consens.random.RandomStream;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Hop-limited flooding. Each node passes a datagram on once, after a random wait. */
final class Flooding {
  private final Wire wire;
  private final long jitter;
  private final @Nullable RandomStream[] random;

  Flooding(Wire wire, long jitter) {
    this.wire = wire;
    this.jitter = jitter;
    random = new RandomStream[wire.world().size()];
  }

  void start(IpDatagram datagram) {
    if (datagram.hopLimit > 1) {
      datagram.reached = new BitSet();
      datagram.reached.set(datagram.source());
    }
    wire.send(datagram.source(), Packet.BROADCAST, datagram, datagram.priority);
  }

  /** Passes a datagram on if it may go further, and tells whether it is new to the node. */
  boolean accept(int node, IpDatagram datagram) {
    BitSet reached = datagram.reached;
    if (reached == null) {
      return true;
    }
    if (reached.get(node)) {
      return false;
    }
    reached.set(node);
    if (datagram.mayBeForwarded()) {
      sendJittered(node, datagram.forwarded(), datagram.priority);
    }
    return true;
  }

  /** Neighbours that heard the same frame would otherwise all send at once. */
  void sendJittered(int node, Sized payload, Priority priority) {
    RandomStream stream = random[node];
    if (stream == null) {
      stream = wire.world().random().stream(node, "jitter");
      random[node] = stream;
    }
    wire.world()
        .scheduler()
        .after(stream.timeUpTo(jitter), () -> wire.send(node, Packet.BROADCAST, payload, priority));
  }
}
