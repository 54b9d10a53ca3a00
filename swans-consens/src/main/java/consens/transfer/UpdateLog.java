package consens.transfer;

import consens.protocol.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** What a source that sends reports remembers: the last update of each item, oldest first. */
public final class UpdateLog {
  private final Int2ObjectLinkedOpenHashMap<Version> recent = new Int2ObjectLinkedOpenHashMap<>();

  /** It is empty at first. */
  public UpdateLog() {}

  /** Takes the source's {@code onUpdate}. */
  public void add(Version version) {
    recent.putAndMoveToLast(version.item(), version);
  }

  /** The last version of each item that was written after a time, oldest first. */
  public List<Version> after(long time) {
    List<Version> updates = new ArrayList<>();
    for (Version version : recent.values()) {
      if (version.writtenAt() > time) {
        updates.add(version);
      }
    }
    return updates;
  }

  /** Frees what was written up to and including a time. */
  public void forgetUpTo(long time) {
    while (!recent.isEmpty() && recent.get(recent.firstIntKey()).writtenAt() <= time) {
      recent.removeFirst();
    }
  }
}
