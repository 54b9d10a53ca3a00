package consens.internal.stack.traffic;

/**
 * Packets from one node.
 *
 * @param to a node, the server's address, or {@link #NEIGHBOURS}
 * @param interval 0 for a sender that is saturated
 */
record Flow(int from, int to, int payload, long interval, long start, long stop) {
  static final int NEIGHBOURS = -1;
}
