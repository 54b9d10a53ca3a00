package consens.internal.caching.transfer;

/** A message that concerns one item, so that the story of a query can leave out the others. */
public interface AboutItem {
  /** The item. */
  int item();
}
