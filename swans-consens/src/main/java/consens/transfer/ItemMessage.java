package consens.transfer;

import consens.net.Message;

/** A message that concerns one item, so that the story of a query can leave out the others. */
public interface ItemMessage extends Message {
  /** The bytes that the built-in protocols reckon for the name of an item or a node. */
  int ID_BYTES = 4;

  /** Those for a time or a version. */
  int TIME_BYTES = 4;

  /** Those for an item with the time of its last update. */
  int ENTRY_BYTES = ID_BYTES + TIME_BYTES;

  /** The item. */
  int item();
}
