package consens.internal.protocols.polling;

import consens.cache.Copy;
import consens.cache.LruCache;
import consens.protocol.Version;

/** A copy with the source's time at which it was last known to be current. */
public final class TimedCopy extends Copy {
  private long currentAsOf;

  public long currentAsOf() {
    return currentAsOf;
  }

  /** Caches a version or renews its time, unless the cache already knows better. */
  public static void store(LruCache<TimedCopy> cache, Version version, long asOf) {
    TimedCopy copy = cache.peek(version.item());
    if (copy == null) {
      copy = cache.put(version);
    }
    if (copy != null && asOf >= copy.currentAsOf) {
      copy.replace(version);
      copy.currentAsOf = asOf;
    }
  }
}
