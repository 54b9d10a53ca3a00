package consens.workload;

import consens.kernel.Clock;
import consens.random.RandomStreams;
import java.util.function.IntConsumer;

/** What a workload drives. The simulator implements it. */
public interface WorkloadHost {
  /** Time and timers. */
  Clock clock();

  /** The run's random streams. */
  RandomStreams random();

  /**
   * A node's user asks for an item, but not for one of which that node is the source. False if the
   * node is asleep or absent, and so does not.
   */
  boolean query(int node, int item);

  /**
   * Writes a new version, 1 ns from now and ahead of all else at that instant. Protocols count on
   * that order.
   */
  void update(int item);

  /** The same, with content of another length. */
  void update(int item, int size);

  /**
   * Calls back with the node whenever a query has been answered or has timed out. To ask again,
   * start a timer.
   */
  void onClosed(IntConsumer listener);

  /** Calls back once the run has finished, so that a file can be closed. */
  void onEnd(Runnable action);
}
