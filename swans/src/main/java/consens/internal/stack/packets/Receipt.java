package consens.internal.stack.packets;

import org.jspecify.annotations.Nullable;

/** What the meter has learnt of one packet of an application. All its hops share it. */
public final class Receipt {
  public boolean isOneHop;
  public boolean begun;
  public boolean delivered;

  /** Whom a broadcast is meant for, in ascending order, if it began within the period. */
  public int @Nullable [] audience;

  /** Whether a broadcast counts by distance. */
  public boolean isBinned;

  /**
   * The nodes around it as it began, in ascending order, and the bin of each. Null where nothing
   * changes.
   */
  public int @Nullable [] around;

  public int @Nullable [] bins;
}
