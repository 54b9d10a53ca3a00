package consens.internal.stack.metric;

import consens.kernel.Time;

/** What became of the queries or packets that count, by the node that they came from. */
public final class NodeTallies {
  /** Keeps nothing. */
  public static final NodeTallies NONE = new NodeTallies(0);

  private final long[] offered;
  private final long[] wanted;
  private final long[] achieved;
  private final long[] arrivals;
  private final long[] stale;
  private final double[] delays;

  /** For the mobile nodes. */
  public NodeTallies(int nodes) {
    offered = new long[nodes];
    wanted = new long[nodes];
    achieved = new long[nodes];
    arrivals = new long[nodes];
    stale = new long[nodes];
    delays = new double[nodes];
  }

  /** So many more were offered, and so many more arrivals are wanted. */
  public void offer(int node, int count, int arrivalsWanted) {
    if (node < offered.length) {
      offered[node] += count;
      wanted[node] += arrivalsWanted;
    }
  }

  /** An answer or a packet has arrived, after some nanoseconds. */
  public void arrive(int node, long delay, boolean wasWanted, boolean isStale) {
    if (node < offered.length) {
      arrivals[node]++;
      delays[node] += Time.toSeconds(delay);
      achieved[node] += wasWanted ? 1 : 0;
      stale[node] += isStale ? 1 : 0;
    }
  }

  public double offered(int node) {
    return (double) offered[node];
  }

  /** Like the other ratios, NaN if it is one of nothing. */
  public double successRatio(int node) {
    return achieved[node] / (double) wanted[node];
  }

  public double meanDelay(int node) {
    return delays[node] / arrivals[node];
  }

  public double staleRatio(int node) {
    return stale[node] / (double) arrivals[node];
  }
}
