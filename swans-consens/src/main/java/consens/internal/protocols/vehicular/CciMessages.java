package consens.internal.protocols.vehicular;

import consens.internal.caching.transfer.ItemContent;
import consens.internal.caching.transfer.Sizes;
import consens.internal.protocols.polling.Poll;
import consens.net.Message;
import consens.protocol.Version;
import it.unimi.dsi.fastutil.ints.IntList;

/** What passes between the agents and the server in CCI. */
final class CciMessages {
  private CciMessages() {}

  /** A vehicle's poll, which its agent passed on at some time. */
  record Forwarded(int vehicle, Poll poll, long at) implements Message {
    @Override
    public int size() {
      return Sizes.ID + poll.size();
    }
  }

  /** The server's reply to it: the item, or word that the vehicle's copy is current. */
  record Served(Forwarded request, Version version, long currentAsOf) implements Message {
    boolean hasContent() {
      return !request.poll().holds(version);
    }

    @Override
    public int size() {
      return Sizes.ID + Sizes.ENTRY + (hasContent() ? version.size() : 0);
    }
  }

  /** The item, as the agent passes it from the server to the vehicle. */
  record Fetched(Version version, long currentAsOf) implements ItemContent {
    @Override
    public long sentAt() {
      return currentAsOf;
    }
  }

  /** An agent's word that a vehicle's copy is current. */
  record Vouched(Version version, long currentAsOf) implements Message {
    @Override
    public int size() {
      return Sizes.ENTRY + Sizes.TIME;
    }
  }

  /** An item has a new version. To the home agent it names the vehicles that have read the item. */
  record Invalidation(int item, long version, IntList vehicles) implements Message {
    static int sizeFor(int vehicles) {
      return Sizes.ENTRY + vehicles * Sizes.ID;
    }

    @Override
    public int size() {
      return sizeFor(vehicles.size());
    }

    @Override
    public Kind kind() {
      return Kind.INVALIDATION;
    }
  }
}
