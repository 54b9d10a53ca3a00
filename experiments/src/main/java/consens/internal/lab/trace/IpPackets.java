package consens.internal.lab.trace;

import consens.internal.radio.wifi.WifiFrame;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Payload;
import consens.internal.stack.routing.AodvMessage;
import consens.internal.stack.routing.Datagram;
import consens.kernel.Time;
import java.nio.ByteBuffer;

/**
 * Lays out LLC/SNAP, IPv4, UDP and AODV. What a protocol sends has a length but no bytes: zeros.
 */
final class IpPackets {
  private static final long SNAP = 0xaaaa030000000000L;
  private static final int IPV4 = 0x0800;
  private static final int LOCAL_EXPERIMENT = 0x88b5;
  private static final int IP_HEADER = 20;
  private static final int UDP = 17;
  private static final int AODV_PORT = 654;
  private static final int DISCARD_PORT = 9;
  private static final int GRATUITOUS = 0x20;
  private static final int UNKNOWN_SEQUENCE = 0x08;

  private IpPackets() {}

  static void put(ByteBuffer out, WifiFrame frame, Payload payload) {
    if (payload instanceof AodvMessage message) {
      int ttl = message instanceof AodvMessage.Request request ? request.ttl() : 1;
      putHeaders(out, frame.sender(), frame.receiver(), ttl, AODV_PORT, payload.bytes());
      putAodv(out, message);
    } else if (payload instanceof Datagram datagram && datagram.hasHeaders()) {
      putHeaders(
          out,
          datagram.source(),
          datagram.destination(),
          datagram.hopsLeft(),
          DISCARD_PORT,
          payload.bytes());
    } else {
      out.putLong(SNAP | LOCAL_EXPERIMENT);
    }
  }

  private static void putHeaders(ByteBuffer out, int from, int to, int ttl, int port, int bytes) {
    int length = Math.min(0xffff, bytes);
    out.putLong(SNAP | IPV4);
    int start = out.position();
    out.putShort((short) 0x4500)
        .putShort((short) length)
        .putInt(0)
        .put((byte) Math.min(255, ttl))
        .put((byte) UDP)
        .putShort((short) 0);
    out.putInt(address(from)).putInt(address(to));
    int sum = 0;
    for (int at = start; at < start + IP_HEADER; at += 2) {
      sum += out.getChar(at);
      sum = (sum & 0xffff) + (sum >>> 16);
    }
    out.putShort(start + 10, (short) ~sum);
    out.putShort((short) port)
        .putShort((short) port)
        .putShort((short) (length - IP_HEADER))
        .putShort((short) 0);
  }

  /** Sections 5.1 to 5.3 of RFC 3561. */
  private static void putAodv(ByteBuffer out, AodvMessage message) {
    if (message instanceof AodvMessage.Request request) {
      boolean unknown = request.destinationSequence() == AodvMessage.UNKNOWN;
      out.put((byte) 1)
          .put((byte) (GRATUITOUS | (unknown ? UNKNOWN_SEQUENCE : 0)))
          .putShort((short) request.hops())
          .putInt(request.id());
      out.putInt(address(request.destination())).putInt(sequence(request.destinationSequence()));
      out.putInt(address(request.originator())).putInt(sequence(request.originatorSequence()));
    } else if (message instanceof AodvMessage.Reply reply) {
      out.putShort((short) 0x0200)
          .putShort((short) reply.hops())
          .putInt(address(reply.destination()))
          .putInt(sequence(reply.destinationSequence()));
      out.putInt(address(reply.originator())).putInt((int) (reply.lifetime() / Time.MILLISECOND));
    } else if (message instanceof AodvMessage.RouteError error) {
      out.putShort((short) 0x0300).putShort((short) Math.min(255, error.lost().size()));
      error
          .lost()
          .forEach(
              lost -> out.putInt(address(lost.destination())).putInt(sequence(lost.sequence())));
    }
  }

  private static int sequence(long number) {
    return (int) Math.max(0, number);
  }

  /** Node n is 10.0.0.1 plus n. */
  private static int address(int node) {
    return node == Packet.BROADCAST ? -1 : (10 << 24) + 1 + node;
  }
}
