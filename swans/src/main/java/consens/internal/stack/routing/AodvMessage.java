package consens.internal.stack.routing;

import consens.internal.stack.packets.Payload;
import java.util.BitSet;
import java.util.List;

/** The messages of RFC 3561. Lengths include the IP and UDP headers. */
public sealed interface AodvMessage extends Payload {
  /** A sequence number that is not known. Real ones are 64 bits wide, so they never wrap. */
  long UNKNOWN = -1;

  /**
   * RREQ.
   *
   * @param reached the nodes that have had it. It stands for their buffers of RREQ IDs.
   */
  record Request(
      int ttl,
      int hops,
      int id,
      int destination,
      long destinationSequence,
      int originator,
      long originatorSequence,
      BitSet reached)
      implements AodvMessage {
    @Override
    public int bytes() {
      return Datagram.HEADERS + 24;
    }
  }

  /** RREP. A hello is one whose destination and originator are both its sender. */
  record Reply(int hops, int destination, long destinationSequence, int originator, long lifetime)
      implements AodvMessage {
    @Override
    public int bytes() {
      return Datagram.HEADERS + 20;
    }
  }

  /** An entry of a RERR. */
  record Unreachable(int destination, long sequence) {}

  /** RERR. */
  record RouteError(List<Unreachable> lost) implements AodvMessage {
    @Override
    public int bytes() {
      return Datagram.HEADERS + 4 + 8 * lost.size();
    }
  }
}
