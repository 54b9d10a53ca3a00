package consens.cache;

import static java.util.Objects.requireNonNull;

import consens.protocol.Version;
import org.jspecify.annotations.Nullable;

/** A cached version. Extend it with what a protocol knows about each copy. */
public class Copy {
  Copy older = this;
  Copy newer = this;
  int item;
  private @Nullable Version version;

  /** The item that it is a copy of. */
  public final int item() {
    return item;
  }

  /** The version that it holds. */
  public final Version version() {
    return requireNonNull(version, "this copy is not in a cache");
  }

  /** Replaces the version by another of the same item. This does not count as a use. */
  public final void replace(Version next) {
    version = next;
  }
}
