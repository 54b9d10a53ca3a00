package consens.wifi.internal;

import consens.net.internal.PacketQueue;
import consens.net.internal.Payload;
import java.util.List;

/** A frame in a MAC's queue. */
record Outgoing(int nextHop, Payload payload) {
  /** Takes the frames for one neighbour out of a queue. */
  static List<Payload> withdraw(PacketQueue<Outgoing> queue, int nextHop) {
    return queue.removeAll(frame -> frame.nextHop() == nextHop).stream()
        .map(Outgoing::payload)
        .toList();
  }
}
