package consens.internal.stack.world;

import consens.net.Message;
import consens.net.Node;
import consens.net.PortListener;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Does for idle clients what they would do with a cell's broadcast, all at once and from state that
 * lies together. That spares it a look at each of them, and changes no result.
 */
public interface Absorber {
  byte NOTHING = 0;
  byte PART = 1;
  byte WHOLE = 2;

  /**
   * Deals with a message for the idle ones among some nodes, and adds the others to a list.
   *
   * @param arrived how much of it each of the nodes has
   */
  void absorb(Message message, IntArrayList nodes, byte[] arrived, IntArrayList others);

  /** A protocol that has one. A plugin that wraps it is none, and so sees every message. */
  interface Offer {
    /** That of the run which has this source of the protocol's. */
    Absorber absorberOf(PortListener source, Dozer dozer);
  }

  /** {@link Node#dozeUntil} for any node. */
  interface Dozer {
    void dozeUntil(int node, long time);
  }
}
