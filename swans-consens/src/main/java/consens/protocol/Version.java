package consens.protocol;

/** One version of an item, standing for its content. Only the item's source can make one. */
public interface Version {
  /** The item, from 0. */
  int item();

  /** How many updates led to it. */
  long number();

  /** When it was written, in nanoseconds. The first version was written at 0. */
  long writtenAt();

  /** The item's length in bytes. */
  int size();
}
