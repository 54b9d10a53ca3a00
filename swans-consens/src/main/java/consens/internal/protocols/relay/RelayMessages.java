package consens.internal.protocols.relay;

import consens.internal.caching.transfer.AboutItem;
import consens.internal.caching.transfer.Sizes;
import consens.net.Message;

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
  record Election(Step step, int item) implements Message, AboutItem {
    @Override
    public int size() {
      return 1 + Sizes.ID;
    }
  }

  /** A relay will answer a poll after its next confirmation, which is due at some time. */
  record Deferral(int item, long until) implements Message, AboutItem {
    @Override
    public int size() {
      return Sizes.ID + Sizes.TIME;
    }
  }
}
