package consens.poll.internal;

import consens.net.Message;
import consens.protocol.Version;
import consens.transfer.internal.AboutItem;
import consens.transfer.internal.Sizes;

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
