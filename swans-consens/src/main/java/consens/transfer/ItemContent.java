package consens.transfer;

import consens.protocol.Version;

/** A message that carries an item. */
public interface ItemContent extends ItemMessage {
  @Override
  default int item() {
    return version().item();
  }

  /** The version that it carries. */
  Version version();

  /** The latest time at which its sender knew that version to be current. */
  long currentAsOf();

  /** When it set out. Only the split of the delay uses this, so it takes no bytes. */
  long sentAt();

  /** When its sender took up the request for it; likewise. */
  default long requestedAt() {
    return sentAt();
  }

  @Override
  default int size() {
    return version().size();
  }

  @Override
  default Kind kind() {
    return Kind.DATA;
  }
}
