package consens.internal.protocols.vehicular;

import consens.net.Message;
import consens.protocol.Version;
import consens.transfer.ItemContent;
import consens.transfer.ItemMessage;
import consens.transfer.Poll;
import it.unimi.dsi.fastutil.ints.IntList;

/** What passes between the agents and the server in CCI. */
final class CciMessages {
  private CciMessages() {}

  /** A vehicle's poll, which its agent passed on at some time. */
  record Forwarded(int vehicle, Poll poll, long at) implements Message {
    @Override
    public int size() {
      return ItemMessage.ID_BYTES + poll.size();
    }
  }

  /** The server's reply to it: the item, or word that the vehicle's copy is current. */
  record Served(Forwarded request, Version version, long currentAsOf) implements Message {
    boolean hasContent() {
      return !request.poll().holds(version);
    }

    @Override
    public int size() {
      return ItemMessage.ID_BYTES + ItemMessage.ENTRY_BYTES + (hasContent() ? version.size() : 0);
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
      return ItemMessage.ENTRY_BYTES + ItemMessage.TIME_BYTES;
    }
  }

  /** An item has a new version. To the home agent it names the vehicles that have read the item. */
  record Invalidation(int item, long version, IntList vehicles) implements Message {
    static int sizeFor(int vehicles) {
      return ItemMessage.ENTRY_BYTES + vehicles * ItemMessage.ID_BYTES;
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
