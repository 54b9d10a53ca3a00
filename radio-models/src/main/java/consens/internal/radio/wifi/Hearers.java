package consens.internal.radio.wifi;

import consens.field.PathLoss;
import consens.internal.radio.channel.Radio;
import consens.internal.stack.field.Field;
import consens.internal.stack.field.Nearby;
import consens.internal.stack.field.Obstacles;
import consens.internal.stack.field.SpatialGrid;
import consens.internal.stack.world.World;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The radios that a sender may reach, with its mean power at each. */
final class Hearers {
  int count;

  /** Twice the radio's place, and 1 more if it is within the nominal range. */
  final int[] codes;

  final double[] meanPowers;

  /** Empty unless there is fading. */
  final double[] distances;

  Hearers(int capacity, boolean fades) {
    codes = new int[capacity];
    meanPowers = new double[capacity];
    distances = new double[fades ? capacity : 0];
  }

  /** Reads them, for {@link Fetcher}. */
  long fetch() {
    long sum = 0;
    for (int i = 0; i < count; i += Long.BYTES) {
      sum += codes[i] + Double.doubleToRawLongBits(meanPowers[i]);
    }
    return sum;
  }

  /**
   * Works them out. Where nothing moves it does so once for each sender, as far as memory allows.
   */
  static final class Finder {
    /** Beyond this, reading a list back is no faster than working it out. */
    private static final long MOST_REMEMBERED = 4_000_000;

    /** With less room for each sender, few lists would fit. */
    private static final long LEAST_REMEMBERED = 64;

    /** The heap for each entry, so that each finder takes about a tenth of it. */
    private static final long HEAP_PER_ENTRY = 128;

    final SpatialGrid grid;

    private final Field field;
    private final Radio radio;
    private final double range;
    private final double sensed;
    private final long shadowingKey;
    private final boolean fades;
    private final boolean isOpen;
    private final long mostForOne;
    private final @Nullable Hearers[] remembered;
    private final Nearby found = new Nearby();
    private Hearers scratch;

    Finder(World world, WifiRadio wifi, SpatialGrid grid) {
      this.grid = grid;
      field = world.field();
      radio = wifi.radio();
      range = wifi.range();
      sensed = wifi.senseThreshold();
      shadowingKey = world.random().key("shadowing");
      fades = !radio.fading().isNone();
      isOpen = radio.shadowing().sigma() == 0 && field.obstacles() == Obstacles.NONE;
      mostForOne =
          Math.min(MOST_REMEMBERED, Runtime.getRuntime().maxMemory() / HEAP_PER_ENTRY)
              / world.size();
      remembered =
          new Hearers[field.isStill() && mostForOne >= LEAST_REMEMBERED ? world.size() : 0];
      scratch = new Hearers(0, fades);
    }

    boolean isByFixedDistance() {
      return field.isStill() && isOpen && !fades;
    }

    boolean remembers() {
      return remembered.length > 0;
    }

    @Nullable Hearers known(int sender) {
      return remembered.length == 0 ? null : remembered[sender];
    }

    Hearers of(int sender) {
      Hearers known = known(sender);
      if (known != null) {
        return known;
      }
      grid.search(sender, found);
      if (found.count() > scratch.codes.length) {
        scratch = new Hearers(2 * found.count(), fades);
      }
      fill(sender, scratch);
      if (remembered.length > 0 && scratch.count <= mostForOne) {
        remembered[sender] = inOrder(scratch);
      }
      return scratch;
    }

    private void fill(int sender, Hearers hearers) {
      PathLoss pathLoss = radio.pathLoss();
      hearers.count = found.count();
      int front = 0;
      int back = hearers.count - 1;
      for (int i = 0; i < hearers.count; i++) {
        double distance = found.distance(i);
        double gain = pathLoss.gain(distance);
        double power =
            radio.power()
                * (isOpen
                    ? gain
                    : radio.shadowed(
                        gain, field, shadowingKey, sender, grid.nodeAt(found.place(i))));
        // Those that will sense it go to the front, so that the medium's branches are predictable.
        // Signs stand in for branches here.
        int isWeak = (int) (Double.doubleToRawLongBits(power - sensed) >>> (Long.SIZE - 1));
        int at = front + isWeak * (back - front);
        front += 1 - isWeak;
        back -= isWeak;
        hearers.codes[at] =
            2 * found.place(i)
                + (int) (~Double.doubleToRawLongBits(range - distance) >>> (Long.SIZE - 1));
        hearers.meanPowers[at] = power;
        if (fades) {
          hearers.distances[at] = distance;
        }
      }
    }

    /**
     * Those in range first, or under fading all, by address, which spares each frame the sorting.
     * The rest go by falling power, which makes branches predictable.
     */
    private Hearers inOrder(Hearers all) {
      long[] keys = new long[all.count];
      for (int i = 0; i < keys.length; i++) {
        long rank =
            fades || (all.codes[i] & 1) == 1
                ? Integer.MIN_VALUE + grid.nodeAt(all.codes[i] >> 1)
                : Integer.MAX_VALUE - Float.floatToRawIntBits((float) all.meanPowers[i]);
        keys[i] = rank << Integer.SIZE | i;
      }
      Arrays.sort(keys);
      Hearers kept = new Hearers(keys.length, fades);
      kept.count = keys.length;
      for (int i = 0; i < keys.length; i++) {
        kept.codes[i] = all.codes[(int) keys[i]];
        kept.meanPowers[i] = all.meanPowers[(int) keys[i]];
        if (fades) {
          kept.distances[i] = all.distances[(int) keys[i]];
        }
      }
      return kept;
    }
  }
}
