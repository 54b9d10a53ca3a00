package consens.internal.caching.workload;

import consens.kernel.Time;
import consens.protocol.Version;

/** A version together with what no protocol may know: when it was replaced. */
public final class TrueVersion implements Version {
  private final int item;
  private final long number;
  private final long writtenAt;
  private final int size;
  private long replacedAt = Time.NEVER;

  /** An item's first version. */
  public TrueVersion(int item, int size) {
    this(item, 0, 0, size);
  }

  private TrueVersion(int item, long number, long writtenAt, int size) {
    this.item = item;
    this.number = number;
    this.writtenAt = writtenAt;
    this.size = size;
  }

  /** Replaces this version, and returns its successor. */
  public TrueVersion update(long now) {
    return update(now, size);
  }

  /** The same, with content of another length. */
  public TrueVersion update(long now, int newSize) {
    replacedAt = now;
    return new TrueVersion(item, number + 1, now, newSize);
  }

  /** {@link Time#NEVER} while it is current. */
  public long replacedAt() {
    return replacedAt;
  }

  @Override
  public int item() {
    return item;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public long writtenAt() {
    return writtenAt;
  }

  @Override
  public int size() {
    return size;
  }
}
