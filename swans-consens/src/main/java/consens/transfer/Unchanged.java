package consens.transfer;

import consens.protocol.Version;

/** Word that the version which a client holds was current at some time. It carries no content. */
public record Unchanged(Version version, long currentAsOf) implements ItemMessage {
  @Override
  public int item() {
    return version.item();
  }

  @Override
  public int size() {
    return ItemMessage.ENTRY_BYTES + ItemMessage.TIME_BYTES;
  }
}
