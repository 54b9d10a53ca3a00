package consens.internal.caching.transfer;

import consens.net.Message;

/**
 * A client asks for an item.
 *
 * @param loss the share of frames that the client loses, if it reports that
 */
public record ItemRequest(int item, double loss) implements Message, AboutItem {
  @Override
  public int size() {
    return Sizes.ID + (loss > 0 ? 1 : 0);
  }

  @Override
  public Kind kind() {
    return Kind.REQUEST;
  }
}
