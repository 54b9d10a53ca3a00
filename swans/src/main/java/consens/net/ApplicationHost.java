package consens.net;

import consens.metric.Metric;

/** What an application runs on. The simulator implements it. */
public interface ApplicationHost {
  /** The node, with its clock and port. */
  Node node();

  /** False while the node is asleep or absent, and so has nothing to say. */
  boolean isInUse();

  /**
   * Adds to one of the application's columns, which is then the total over all nodes. The warm-up
   * is left out.
   */
  void add(Metric column, double amount);

  /** The same for a column that is the mean of its samples. */
  void sample(Metric column, double value);
}
