package consens.internal.radio.wifi;

import consens.internal.stack.packets.PacketQueue;
import consens.internal.stack.packets.Payload;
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
