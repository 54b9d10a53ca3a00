package consens.internal.protocols.polling;

import consens.internal.caching.transfer.AboutItem;
import consens.internal.caching.transfer.Sizes;
import consens.net.Message;
import consens.protocol.Version;

/** Word that the version which a client holds was current at some time. It carries no content. */
public record Unchanged(Version version, long currentAsOf) implements Message, AboutItem {
  @Override
  public int item() {
    return version.item();
  }

  @Override
  public int size() {
    return Sizes.ENTRY + Sizes.TIME;
  }
}
