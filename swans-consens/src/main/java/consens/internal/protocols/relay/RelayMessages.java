package consens.internal.protocols.relay;

import consens.transfer.ItemMessage;

/** The messages by which relays are elected, and by which they put a poll off. */
final class RelayMessages {
  private RelayMessages() {}

  /** What passes between a candidate or relay and the source. */
  enum Step {
    APPLY,
    APPROVE,
    RESIGN
  }

  /** One step of the election for an item. */
  record Election(Step step, int item) implements ItemMessage {
    @Override
    public int size() {
      return 1 + ItemMessage.ID_BYTES;
    }
  }

  /** A relay will answer a poll after its next confirmation, which is due at some time. */
  record Deferral(int item, long until) implements ItemMessage {
    @Override
    public int size() {
      return ItemMessage.ID_BYTES + ItemMessage.TIME_BYTES;
    }
  }
}
