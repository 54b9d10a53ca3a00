package consens.internal.stack.routing.olsr;

import consens.kernel.Time;
import consens.routing.RoutingMessage;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** The messages of RFC 3626, laid out as its sections 3.3, 6.1 and 9.1 say. */
public sealed interface OlsrMessage {
  int HEADER = 12;
  int ADDRESS = 4;

  int size();

  void writeTo(ByteBuffer out);

  /** What a hello says of a link, with its link code: the neighbour type, then the link type. */
  enum LinkState {
    ASYMMETRIC(1),
    LOST(3),
    SYMMETRIC(1 << 2 | 2),
    RELAY(2 << 2 | 2);

    private final int code;

    LinkState(int code) {
      this.code = code;
    }
  }

  /** HELLO. It goes one hop. */
  record Hello(
      int originator, int sequence, long validity, long interval, Map<LinkState, IntList> links)
      implements OlsrMessage {
    private static final int WILL_DEFAULT = 3;

    public IntList with(LinkState state) {
      return links.getOrDefault(state, IntList.of());
    }

    @Override
    public int size() {
      return HEADER
          + 4
          + links.values().stream().mapToInt(nodes -> 4 + ADDRESS * nodes.size()).sum();
    }

    @Override
    public void writeTo(ByteBuffer out) {
      putHeader(out, 1, validity, size(), originator)
          .put((byte) 1)
          .put((byte) 0)
          .putShort((short) sequence);
      out.putShort((short) 0).put(encode(interval)).put((byte) WILL_DEFAULT);
      links.forEach(
          (state, nodes) ->
              putAddresses(
                  out.put((byte) state.code)
                      .put((byte) 0)
                      .putShort((short) (4 + ADDRESS * nodes.size())),
                  nodes));
    }
  }

  /**
   * TC: the nodes that have chosen its originator as a relay.
   *
   * @param version the ANSN, which rises whenever that set changes
   */
  record Topology(
      int originator, int sequence, long validity, int hops, int version, IntList selectors)
      implements OlsrMessage {
    private static final int FIRST_TTL = 255;

    boolean mayBeForwarded() {
      return hops + 1 < FIRST_TTL;
    }

    Topology forwarded() {
      return new Topology(originator, sequence, validity, hops + 1, version, selectors);
    }

    @Override
    public int size() {
      return HEADER + 4 + ADDRESS * selectors.size();
    }

    @Override
    public void writeTo(ByteBuffer out) {
      putHeader(out, 2, validity, size(), originator)
          .put((byte) (FIRST_TTL - hops))
          .put((byte) hops)
          .putShort((short) sequence);
      putAddresses(out.putShort((short) version).putShort((short) 0), selectors);
    }
  }

  /** The messages that leave a node together. */
  record Bundle(int sequence, List<OlsrMessage> messages) implements RoutingMessage {
    static final int HEADER = 4;

    @Override
    public int size() {
      return HEADER + messages.stream().mapToInt(OlsrMessage::size).sum();
    }

    @Override
    public int port() {
      return 698;
    }

    @Override
    public void writeTo(ByteBuffer out) {
      out.putShort((short) size()).putShort((short) sequence);
      messages.forEach(message -> message.writeTo(out));
    }
  }

  /** Section 19: whether one number of 16 bits is later than another, allowing for their wrap. */
  static boolean isLater(int one, int other) {
    return (short) (one - other) > 0;
  }

  /** Section 18.3: (1 + a / 16) × 2^b sixteenths of a second, rounded up. */
  static byte encode(long time) {
    double sixteenths = Math.max(1, time * 16.0 / Time.SECOND);
    int exponent = Math.getExponent(sixteenths);
    int mantissa = (int) Math.ceil(16 * (Math.scalb(sixteenths, -exponent) - 1));
    return (byte) (mantissa == 16 ? exponent + 1 : mantissa << 4 | exponent);
  }

  private static ByteBuffer putHeader(
      ByteBuffer out, int type, long validity, int size, int originator) {
    return out.put((byte) type)
        .put(encode(validity))
        .putShort((short) size)
        .putInt(RoutingMessage.ipAddress(originator));
  }

  private static void putAddresses(ByteBuffer out, IntList nodes) {
    nodes.forEach((int node) -> out.putInt(RoutingMessage.ipAddress(node)));
  }
}
