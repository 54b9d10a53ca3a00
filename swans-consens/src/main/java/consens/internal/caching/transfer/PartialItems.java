package consens.internal.caching.transfer;

import consens.net.Port;
import consens.net.Reception;
import consens.protocol.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;

/** The frames that a node has kept of items that it asked for. */
public final class PartialItems {
  private record Frames(long version, BitSet received) {}

  private final Port port;
  private final boolean keeps;
  private final Int2ObjectOpenHashMap<Frames> kept = new Int2ObjectOpenHashMap<>(2);

  /** Keeps nothing if the repair is {@link Repair#NONE}. */
  public PartialItems(Port port, Repair repair) {
    this.port = port;
    keeps = repair != Repair.NONE;
  }

  /** Adds the frames of a partial reception, and tells whether the item is now whole. */
  public boolean completes(Version version, Reception reception) {
    if (!keeps) {
      return false;
    }
    Frames frames = kept.get(version.item());
    if (frames == null || frames.version() != version.number()) {
      frames = new Frames(version.number(), new BitSet());
      kept.put(version.item(), frames);
    }
    for (int frame = 0; frame < reception.frames(); frame++) {
      if (reception.hasFrame(frame)) {
        frames.received().set(frame);
      }
    }
    return frames.received().cardinality() >= port.framesFor(version.size());
  }

  /** Frees the frames of an item that has arrived or is no longer wanted. */
  public void forget(int item) {
    kept.remove(item);
  }
}
