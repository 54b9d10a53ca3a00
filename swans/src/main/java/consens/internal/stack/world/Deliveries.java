package consens.internal.stack.world;

import consens.internal.stack.packets.Arrival;
import consens.internal.stack.packets.LostFrames;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Where a network hands the messages that arrive. */
public interface Deliveries {
  /** Delivers a message whole or in part, or not at all if none of its frames arrived. */
  void deliver(int node, Arrival arrival);

  /** Shows a node a whole message that it relays. */
  default void overhear(int node, Arrival arrival) {}

  /**
   * Delivers a broadcast of one hop to those of some nodes that can all take it at once, and gives
   * the others. The nodes must be on the air.
   */
  default IntArrayList absorb(Arrival arrival, IntArrayList nodes, LostFrames lost) {
    return nodes;
  }
}
