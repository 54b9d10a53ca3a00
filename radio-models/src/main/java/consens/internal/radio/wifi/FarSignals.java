package consens.internal.radio.wifi;

import static java.util.Objects.requireNonNull;

import consens.field.Area;
import consens.internal.radio.channel.Radio;
import consens.internal.stack.field.SpatialGrid;
import consens.internal.stack.field.Squares;
import consens.internal.stack.world.World;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Spares a frame the radios that are far from it and hear nothing nearer. A signal is <i>far</i>
 * where it is too weak to lock on, and {@value #MOST} such cannot together make the medium busy.
 *
 * <p>A frame that meets fewer than that many others is <i>held back</i> from its far radios. A
 * radio's sum is then either empty, and its medium idle, or whole: it gets the signals that were
 * held back together with its first other one, and from then on all new ones. So nothing is left
 * out where it could count.
 */
final class FarSignals {
  private static final int MOST = 3;

  /** Holding back pays only if it spares a frame so many radios. */
  private static final double LEAST_SPARED = 40;

  final Hearers.Finder near;

  private final WifiRadio wifi;
  private final Sensing sensing;
  private final SpatialGrid grid;
  private final Hearers.Finder all;

  private final double nearSquared;
  private final double reachSquared;

  /** Two frames from further apart share no radio. */
  private final double apart;

  private final Squares zones;

  /** The frames on the air, linked by their sender's zone. */
  private final @Nullable Signal[] firstInZone;

  private final ObjectArrayList<Signal> met = new ObjectArrayList<>();
  private final IntArrayList engaged = new IntArrayList();
  private Hearers joined = new Hearers(0, false);

  private FarSignals(
      World world, WifiRadio wifi, Sensing sensing, Hearers.Finder all, double nearRange) {
    this.wifi = wifi;
    this.sensing = sensing;
    this.all = all;
    grid = SpatialGrid.of(world.field(), nearRange);
    near = new Hearers.Finder(world, wifi, grid);
    nearSquared = nearRange * nearRange;
    double reach = wifi.reach();
    reachSquared = reach * reach;
    apart = 2 * reach + 1;
    zones = new Squares(world.field().area(), 2 * apart, world.size());
    firstInZone = new Signal[zones.count()];
  }

  /** Null unless a signal's power follows from a fixed distance alone, and many radios are far. */
  static @Nullable FarSignals ifWorthwhile(
      World world, WifiRadio wifi, Sensing sensing, Hearers.Finder all) {
    if (!all.isByFixedDistance()) {
      return null;
    }
    double far = Math.min(wifi.senseThreshold() / MOST, wifi.sensitivity());
    double nearRange = Radio.distanceAt(wifi.radio().pathLoss(), far / wifi.radio().power()) + 1;
    Area area = world.field().area();
    double spared = world.size() * (shareOf(area, wifi.reach()) - shareOf(area, nearRange));
    return spared >= LEAST_SPARED ? new FarSignals(world, wifi, sensing, all, nearRange) : null;
  }

  /** Roughly what a circle covers of an area. */
  private static double shareOf(Area area, double radius) {
    double side = Math.sqrt(Math.PI) * radius;
    return Math.min(1, side / area.width()) * Math.min(1, side / area.height());
  }

  /** Notes a new signal, and gives the radios that must hear of it whatever else is on the air. */
  Hearers begin(Signal signal, int addressee) {
    int sender = signal.senderPlace;
    signal.x = grid.x(sender);
    signal.y = grid.y(sender);
    findMet(signal);
    signal.isHeldBack =
        met.size() < MOST
            && (addressee < 0 || grid.squaredDistance(sender, addressee) <= nearSquared);

    int zone = zones.cell(signal.x, signal.y);
    signal.nextInZone = firstInZone[zone];
    firstInZone[zone] = signal;
    return (signal.isHeldBack ? near : all).of(signal.senderNode);
  }

  /** Makes the sums of those radios whole, and adds the far ones that must hear of it too. */
  Hearers complete(Signal signal, Hearers hearers) {
    if (met.isEmpty()) {
      return hearers;
    }
    completeSums(hearers);
    return signal.isHeldBack ? withEngaged(hearers, signal.senderPlace) : hearers;
  }

  @SuppressWarnings("ReferenceEquality")
  void end(Signal signal) {
    int zone = zones.cell(signal.x, signal.y);
    Signal before = requireNonNull(firstInZone[zone]);
    if (before == signal) {
      firstInZone[zone] = signal.nextInZone;
      return;
    }
    while (before.nextInZone != signal) {
      before = requireNonNull(before.nextInZone);
    }
    before.nextInZone = signal.nextInZone;
  }

  private void findMet(Signal signal) {
    met.clear();
    int lastRow = zones.row(signal.y + apart);
    int lastColumn = zones.column(signal.x + apart);
    for (int row = zones.row(signal.y - apart); row <= lastRow; row++) {
      for (int column = zones.column(signal.x - apart); column <= lastColumn; column++) {
        for (Signal other = firstInZone[row * zones.columns + column];
            other != null;
            other = other.nextInZone) {
          double dx = other.x - signal.x;
          double dy = other.y - signal.y;
          if (dx * dx + dy * dy <= apart * apart) {
            met.add(other);
          }
        }
      }
    }
  }

  /** Gives the hearers with empty sums what was held back from them. */
  private void completeSums(Hearers hearers) {
    for (int i = 0; i < hearers.count; i++) {
      int place = hearers.codes[i] >> 1;
      if (sensing.isEmpty(place)) {
        for (int m = 0; m < met.size(); m++) {
          Signal other = met.get(m);
          double power = other.isHeldBack ? farPower(other.senderPlace, place) : 0;
          if (power >= wifi.floor()) {
            sensing.add(place, power);
            other.addFaint(place, power);
          }
        }
      }
    }
  }

  /** Adds the far radios whose sums are not empty. Each is listed by a signal that this one met. */
  private Hearers withEngaged(Hearers hearers, int sender) {
    engaged.clear();
    for (int m = 0; m < met.size(); m++) {
      Signal other = met.get(m);
      for (int i = 0; i < other.faint + other.count; i++) {
        int place = i < other.faint ? other.faintPlaces[i] : other.places[i - other.faint];
        if (isFar(grid.squaredDistance(sender, place))) {
          engaged.add(place);
        }
      }
    }
    if (engaged.isEmpty()) {
      return hearers;
    }
    int[] places = engaged.elements();
    if (met.size() > 1) {
      Arrays.sort(places, 0, engaged.size());
    }
    if (joined.codes.length < hearers.count + engaged.size()) {
      joined = new Hearers(2 * (hearers.count + engaged.size()), false);
    }
    System.arraycopy(hearers.codes, 0, joined.codes, 0, hearers.count);
    System.arraycopy(hearers.meanPowers, 0, joined.meanPowers, 0, hearers.count);
    joined.count = hearers.count;
    for (int i = 0; i < engaged.size(); i++) {
      if (i == 0 || places[i] != places[i - 1]) {
        joined.codes[joined.count] = 2 * places[i];
        joined.meanPowers[joined.count++] = farPower(sender, places[i]);
      }
    }
    return joined;
  }

  private boolean isFar(double squaredDistance) {
    return squaredDistance <= reachSquared && squaredDistance > nearSquared;
  }

  /** Zero where the signal is near, or out of reach. */
  private double farPower(int sender, int place) {
    double square = grid.squaredDistance(sender, place);
    Radio radio = wifi.radio();
    return isFar(square) ? radio.power() * radio.pathLoss().gain(Math.sqrt(square)) : 0;
  }
}
