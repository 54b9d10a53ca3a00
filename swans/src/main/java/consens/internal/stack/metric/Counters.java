package consens.internal.stack.metric;

/**
 * Many sums, such as one for each node. Where they are too many for the processor's cache,
 * additions are made in batches, so that none waits for memory alone.
 */
public final class Counters {
  private static final int MOST_IN_CACHE = 100_000;
  private static final int BATCH = 512;

  private final double[] sums;
  private final int[] indexes;
  private final double[] amounts;
  private int waiting;

  /** So many, all 0. */
  public Counters(int size) {
    sums = new double[size];
    indexes = new int[size > MOST_IN_CACHE ? BATCH : 0];
    amounts = new double[indexes.length];
  }

  public int size() {
    return sums.length;
  }

  public void add(int index, double amount) {
    if (indexes.length == 0) {
      sums[index] += amount;
      return;
    }
    indexes[waiting] = index;
    amounts[waiting++] = amount;
    if (waiting == BATCH) {
      flush();
    }
  }

  public double get(int index) {
    flush();
    return sums[index];
  }

  private void flush() {
    for (int i = 0; i < waiting; i++) {
      sums[indexes[i]] += amounts[i];
    }
    waiting = 0;
  }
}
