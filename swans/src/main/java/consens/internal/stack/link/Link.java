package consens.internal.stack.link;

import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Sized;
import consens.net.Priority;
import java.util.List;

/** The MACs of all nodes on one shared channel. */
public interface Link {
  /** Names the layer above. */
  void serve(LinkListener listener);

  /** Queues a frame for a neighbour or {@link Packet#BROADCAST}. False if the queue is full. */
  boolean send(int node, int nextHop, Sized payload, Priority priority);

  /** Takes back the frames for one neighbour that have not begun. */
  List<Sized> withdraw(int node, int nextHop);

  /** The distance up to which the mean signal can be received. */
  double range();

  /** How long one hop of a payload takes on a quiet channel. */
  long airtime(int node, int bytes);

  /** For how long the node has found the channel busy since time 0. */
  long busyTime(int node);

  /**
   * The same without the moments that it takes to notice each signal, as its own carrier sense
   * would count.
   */
  default long sensedTime(int node) {
    return busyTime(node);
  }
}
