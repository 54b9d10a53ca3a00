package consens.routing;

import java.nio.ByteBuffer;

/**
 * What routers send each other, over UDP. It travels by reference, so do not change it after
 * sending.
 */
public interface RoutingMessage {
  /** Its length in bytes, without the 28 of IP and UDP. */
  int size();

  /** Its UDP port in a capture. */
  default int port() {
    return 9;
  }

  /** Its IP time to live in a capture. */
  default int timeToLive() {
    return 1;
  }

  /** Writes up to {@link #size} bytes for a capture. The rest are zeros. */
  default void writeTo(ByteBuffer out) {}

  /** A node's IPv4 address in a capture: 10.0.0.1 plus its number. */
  static int ipAddress(int node) {
    return (10 << 24) + 1 + node;
  }
}
