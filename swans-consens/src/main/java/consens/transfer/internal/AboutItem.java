package consens.transfer.internal;

/** A message that concerns one item, so that the story of a query can leave out the others. */
public interface AboutItem {
  /** The item. */
  int item();
}
