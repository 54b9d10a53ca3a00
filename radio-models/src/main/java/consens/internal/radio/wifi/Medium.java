package consens.internal.radio.wifi;

import consens.internal.radio.channel.AddedLoss;
import consens.internal.radio.channel.BlockFading;
import consens.internal.radio.channel.Radio;
import consens.internal.radio.energy.EnergyMeters;
import consens.internal.stack.field.SpatialGrid;
import consens.internal.stack.kernel.Scheduler;
import consens.internal.stack.network.Cells;
import consens.internal.stack.packets.FrameLoss;
import consens.internal.stack.packets.Transmission;
import consens.internal.stack.random.Draws;
import consens.internal.stack.world.Presence;
import consens.internal.stack.world.World;
import consens.mac.Frame;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The air that all 802.11 stations share. A frame is two events, however many hear it. Signals
 * arrive at once: their flight takes far less than the time that a station needs to notice them.
 *
 * <p>At most radios a signal is <i>faint</i>: it only adds to the sum in {@link Sensing}. The few
 * that may lock on it, are locked on another, or have a MAC to tell are visited afterwards, in the
 * order of their addresses.
 */
final class Medium {
  final World world;
  final WifiRadio wifi;
  final EnergyMeters meters;
  final AddedLoss addedLoss;
  final Cells cells;
  final Sensing sensing;
  final long errorKey;
  final long eifs;

  // Each radio needs these for each signal.
  final Scheduler clock;
  final Presence presence;
  final double noise;
  final double lockSinr;
  final boolean isOfdm;

  /** The least power that a radio can lock on. */
  final double lockable;

  private final double faintBelow;
  private final long fadingKey;
  private final SpatialGrid grid;
  private final Hearers.Finder finder;
  private final @Nullable Fetcher fetcher;
  private final @Nullable FarSignals farSignals;

  /** By place. */
  private final Phy[] radios;

  private final ArrayDeque<Signal> spare = new ArrayDeque<>();
  private final Visits visits = new Visits();
  private final IntArrayList intended = new IntArrayList();
  private final Transmission record = new Transmission();
  private double[] faded = {};
  private boolean isSpreading;

  /** A plain medium takes no short cut: it shows every signal to every radio. */
  Medium(
      World world,
      WifiRadio wifi,
      EnergyMeters meters,
      AddedLoss addedLoss,
      Cells cells,
      boolean isPlain) {
    this.cells = cells;
    this.world = world;
    this.wifi = wifi;
    this.meters = meters;
    this.addedLoss = addedLoss;
    eifs = wifi.eifs();
    clock = world.scheduler();
    presence = world.presence();
    noise = wifi.radio().noise();
    lockSinr = wifi.lockSinr();
    isOfdm = wifi.standard().isOfdm();
    errorKey = world.random().key("frame errors");
    fadingKey = world.random().key("fading");
    lockable = Math.max(wifi.sensitivity(), wifi.lockSinr() * wifi.radio().noise());
    faintBelow = isPlain ? 0 : lockable;
    grid = SpatialGrid.of(world.field(), isPlain ? Float.MAX_VALUE : wifi.reach());
    finder = new Hearers.Finder(world, wifi, grid);
    sensing = new Sensing(world.size(), wifi.senseThreshold(), -wifi.standard().difs());
    radios = new Phy[world.size()];
    farSignals = isPlain ? null : FarSignals.ifWorthwhile(world, wifi, sensing, finder);
    fetcher =
        world.isLarge()
            ? new Fetcher(this, grid, radios, farSignals == null ? finder : farSignals.near)
            : null;
    for (int place = 0; place < radios.length; place++) {
      radios[place] = new Phy(this, grid.nodeAt(place), place);
    }
  }

  Phy radioOf(int node) {
    return radios[grid.placeOf(node)];
  }

  long busyTime(int node) {
    return sensing.busyTime(grid.placeOf(node), clock.now());
  }

  /** Without the time in which it had yet to notice a signal. */
  long sensedTime(int node) {
    return Math.max(
        0, busyTime(node) - sensing.onsets(grid.placeOf(node)) * wifi.standard().senseTime);
  }

  void transmit(Phy sender, Frame frame) {
    if (isSpreading) {
      // Every radio must learn of one frame's edge before the next, though both are at this
      // instant.
      world.scheduler().after(0, () -> transmit(sender, frame));
      return;
    }
    isSpreading = true;
    Rate rate = wifi.rate(frame.rate());
    Signal signal =
        spare.isEmpty() ? new Signal(clock, wifi.header(), sender, this::end) : spare.removeLast();
    signal.begin(sender, frame, rate, world.now());
    sender.beginSending();
    int receiver = frame.receiver();
    int addressee = receiver == Frame.EVERYONE ? -1 : grid.placeOf(receiver);
    Hearers hearers =
        farSignals == null ? finder.of(sender.node) : farSignals.begin(signal, addressee);
    if (fetcher != null) {
      fetcher.beforeSpreading(hearers);
    }
    if (farSignals != null) {
      hearers = farSignals.complete(signal, hearers);
    }

    double[] powers =
        wifi.radio().fading().isNone() ? hearers.meanPowers : fade(sender.node, hearers);
    spread(signal, hearers, powers, addressee);
    int turns = visits.sort();

    for (int turn = 0; turn < turns; turn++) {
      int index = visits.index(turn);
      Phy radio = radios[hearers.codes[index] >> 1];
      Signal.Role role = roleOf(radio.node, sender.node, receiver, (hearers.codes[index] & 1) == 1);
      if (powers[index] >= wifi.floor() || role == Signal.Role.INTENDED) {
        radio.onSignalStart(signal, signal.add(radio, powers[index], role));
      }
    }
    isSpreading = false;
  }

  /** Adds the signal where it is faint, and notes the other radios. */
  private void spread(Signal signal, Hearers hearers, double[] powers, int addressee) {
    int[] codes = hearers.codes;
    int count = hearers.count;
    int inRangeCounts = addressee < 0 ? 1 : 0;
    double floor = wifi.floor();
    long now = signal.start;
    visits.clear(count);
    signal.makeRoomForFaint(count);
    int[] faintPlaces = signal.faintPlaces;
    double[] faintPowers = signal.faintPowers;
    int faint = 0;
    for (int i = 0; i < count; i++) {
      int place = codes[i] >> 1;
      double power = powers[i];
      if (power >= faintBelow || (codes[i] & inRangeCounts) != 0 || place == addressee) {
        visits.add(grid.nodeAt(place), i);
      } else if (power >= floor) {
        if (sensing.addQuietly(place, power, now)) {
          faintPlaces[faint] = place;
          faintPowers[faint++] = power;
        } else {
          visits.add(grid.nodeAt(place), i);
        }
      }
    }
    signal.faint = faint;
  }

  private Signal.Role roleOf(int node, int sender, int receiver, boolean inRange) {
    if (receiver != Frame.EVERYONE) {
      return node == receiver ? Signal.Role.INTENDED : Signal.Role.BYSTANDER;
    }
    if (!world.presence().isOnAir(node) || !cells.listensTo(node, sender)) {
      return Signal.Role.BYSTANDER;
    }
    return inRange ? Signal.Role.INTENDED : Signal.Role.BEYOND_RANGE;
  }

  private double[] fade(int sender, Hearers hearers) {
    faded = faded.length < hearers.count ? new double[2 * hearers.count] : faded;
    BlockFading fading = wifi.radio().fading();
    long now = world.now();
    long commonBlock = fading.block(now, world.field(), sender, sender);
    for (int i = 0; i < hearers.count; i++) {
      int node = grid.nodeAt(hearers.codes[i] >> 1);
      long block = fading.isTimed() ? commonBlock : fading.block(now, world.field(), sender, node);
      faded[i] =
          hearers.meanPowers[i]
              * fading.gain(
                  Draws.uniform(Draws.key(Radio.linkKey(fadingKey, sender, node), block)),
                  hearers.distances[i]);
    }
    return faded;
  }

  private void end(Signal signal) {
    Frame frame = signal.frame();
    isSpreading = true;
    record.reset(signal.sender.node, frame.size(), signal.start);
    record.address(frame.receiver());
    intended.clear();
    if (farSignals != null) {
      farSignals.end(signal);
    }
    int turns = withdrawFaint(signal);
    int turn = 0;
    for (int i = 0; i <= signal.count; i++) {
      for (; turn < turns && (i == signal.count || visits.node(turn) < signal.nodes[i]); turn++) {
        int index = visits.index(turn);
        radios[signal.faintPlaces[index]].onFaintEnd(signal.faintPowers[index]);
      }
      if (i < signal.count) {
        endAt(signal, i);
      }
    }
    if (intended.isEmpty() && frame.receiver() != Frame.EVERYONE) {
      intended.add(frame.receiver());
      record.lose(
          frame.receiver(),
          world.presence().isOnAir(frame.receiver()) ? FrameLoss.NOISE : FrameLoss.OFF);
    }
    record.intend(intended);
    record.describe(frame, signal.rate.bitsPerSecond(), wifi.waveform());
    world.events().onFrame(record);
    signal.sender.endSending(frame);
    isSpreading = false;
    spare.add(signal);
  }

  /** Ends the signal where it is still faint, and counts the radios at which it no longer is. */
  private int withdrawFaint(Signal signal) {
    int[] places = signal.faintPlaces;
    double[] powers = signal.faintPowers;
    long now = world.now();
    visits.clear(signal.faint);
    for (int i = 0, count = signal.faint; i < count; i++) {
      if (!sensing.removeQuietly(places[i], powers[i], now)) {
        visits.add(grid.nodeAt(places[i]), i);
      }
    }
    return visits.sort();
  }

  private void endAt(Signal signal, int index) {
    Phy radio = signal.radios[index];
    FrameLoss loss = radio.onSignalEnd(signal, index);
    if (signal.roles[index] == Signal.Role.INTENDED) {
      intended.add(radio.node);
      if (loss != null) {
        record.lose(radio.node, loss);
      }
    } else if (loss == null && signal.roles[index] == Signal.Role.BEYOND_RANGE) {
      record.receiveBeyondRange();
    }
  }
}
