package consens.internal.protocols.reports;

import consens.transfer.ItemMessage;

/**
 * A client asks for an item.
 *
 * @param loss the share of frames that the client loses, if it reports that
 */
public record ItemRequest(int item, double loss) implements ItemMessage {
  @Override
  public int size() {
    return ItemMessage.ID_BYTES + (loss > 0 ? 1 : 0);
  }

  @Override
  public Kind kind() {
    return Kind.REQUEST;
  }
}
