package consens.internal.radio.cell;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The nodes that listen to one packet, in ascending order. */
final class Listeners {
  private final IntArrayList nodes = new IntArrayList();

  /**
   * By node: 1 if it is among them. Most packets that are set aside have one addressee, and need
   * none.
   */
  private byte[] marks = {};

  private boolean isMarked;

  /** Empties it for a broadcast in a world of so many nodes, or with 0 for one addressee. */
  void reset(int candidates) {
    nodes.clear();
    isMarked = candidates > 0;
    marks = marks.length < candidates ? new byte[candidates] : marks;
    Arrays.fill(marks, 0, candidates, (byte) 0);
  }

  void add(int node) {
    nodes.add(node);
    if (isMarked) {
      marks[node] = 1;
    }
  }

  /** Whether they are more than a quarter of all nodes. */
  boolean areMany() {
    return isMarked && 4 * size() > marks.length;
  }

  /** Where they are many: 1 for one of them, and otherwise 0. */
  int count(int node) {
    return marks[node];
  }

  IntArrayList nodes() {
    return nodes;
  }

  int node(int index) {
    return nodes.getInt(index);
  }

  int size() {
    return nodes.size();
  }

  boolean isEmpty() {
    return nodes.isEmpty();
  }
}
