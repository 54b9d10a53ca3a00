package consens.internal.radio.wifi;

import consens.internal.radio.channel.AddedLoss;
import consens.internal.radio.channel.BlockFading;
import consens.internal.radio.channel.Radio;
import consens.internal.radio.energy.EnergyMeters;
import consens.internal.stack.network.Cells;
import consens.internal.stack.packets.FrameLoss;
import consens.internal.stack.packets.Transmission;
import consens.internal.stack.random.Draws;
import consens.internal.stack.world.World;
import consens.mac.Frame;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The air that all 802.11 stations share. A frame is two events, however many hear it. Signals
 * arrive at once: their flight takes far less than the time that a station needs to notice them.
 */
final class Medium {
  /** Longer lists are not kept, so that memory cannot grow as the square of the nodes. */
  private static final int MOST_REMEMBERED = 128;

  final World world;
  final WifiRadio wifi;
  final EnergyMeters meters;
  final AddedLoss addedLoss;
  final Cells cells;
  final long errorKey;
  final long eifs;
  private final double range;
  private final long shadowingKey;
  private final long fadingKey;
  private final Neighbourhood neighbourhood;
  private final Phy[] radios;
  private final ArrayDeque<Signal> spare = new ArrayDeque<>();
  private final IntArrayList near = new IntArrayList();
  private final IntArrayList intended = new IntArrayList();
  private final Transmission record = new Transmission();

  /** Where nothing moves, each sender's hearers are worked out once. Otherwise this is empty. */
  private final @Nullable Hearers[] remembered;

  private Hearers scratch = new Hearers(0);
  private boolean isSpreading;

  /** The radios that a sender may reach, with its mean power at each. */
  private static final class Hearers {
    final Phy[] radios;
    final double[] meanPowers;
    final double[] distances;
    int count;

    Hearers(int capacity) {
      radios = new Phy[capacity];
      meanPowers = new double[capacity];
      distances = new double[capacity];
    }
  }

  /** Finds the stations that a sender may reach, in ascending order. */
  interface Neighbourhood {
    void find(int node, IntArrayList found);
  }

  Medium(
      World world,
      WifiRadio wifi,
      EnergyMeters meters,
      AddedLoss addedLoss,
      Neighbourhood neighbourhood,
      Cells cells) {
    this.cells = cells;
    this.world = world;
    this.wifi = wifi;
    this.meters = meters;
    this.addedLoss = addedLoss;
    this.neighbourhood = neighbourhood;
    range = wifi.range();
    eifs = wifi.eifs();
    errorKey = world.random().key("frame errors");
    shadowingKey = world.random().key("shadowing");
    fadingKey = world.random().key("fading");
    radios = new Phy[world.size()];
    remembered = new Hearers[world.field().isStill() ? world.size() : 0];
  }

  void addRadio(int node) {
    radios[node] = new Phy(this, node);
  }

  Phy radioOf(int node) {
    return radios[node];
  }

  void transmit(int sender, Frame frame) {
    if (isSpreading) {
      // Every radio must learn of one frame's edge before the next, though both are at this
      // instant.
      world.scheduler().after(0, () -> transmit(sender, frame));
      return;
    }
    isSpreading = true;
    Rate rate = wifi.rate(frame.rate());
    Signal signal =
        spare.isEmpty() ? new Signal(world.scheduler(), rate, this::end) : spare.removeLast();
    signal.begin(sender, frame, rate, world.now());
    int receiver = frame.receiver();
    radios[sender].beginSending();
    Hearers hearers = hearersOf(sender);
    boolean fades = !wifi.radio().fading().isNone();
    for (int i = 0; i < hearers.count; i++) {
      Phy radio = hearers.radios[i];
      double mean = hearers.meanPowers[i];
      double power = fades ? mean * fade(sender, radio.node, hearers.distances[i]) : mean;
      Signal.Role role = roleOf(radio.node, sender, receiver, hearers.distances[i] <= range);
      if (power >= wifi.floor() || role == Signal.Role.INTENDED) {
        radio.onSignalStart(signal, signal.add(radio, power, role));
      }
    }
    isSpreading = false;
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

  private Hearers hearersOf(int sender) {
    Hearers known = remembered.length == 0 ? null : remembered[sender];
    if (known != null) {
      return known;
    }
    neighbourhood.find(sender, near);
    Hearers hearers = scratch;
    if (remembered.length > 0 && near.size() <= MOST_REMEMBERED) {
      hearers = new Hearers(near.size());
      remembered[sender] = hearers;
    } else if (near.size() > scratch.radios.length) {
      scratch = new Hearers(2 * near.size());
      hearers = scratch;
    }
    Radio radio = wifi.radio();
    hearers.count = near.size();
    for (int i = 0; i < hearers.count; i++) {
      int other = near.getInt(i);
      double distance = world.field().distance(sender, other);
      hearers.radios[i] = radios[other];
      hearers.distances[i] = distance;
      hearers.meanPowers[i] =
          radio.power()
              * radio.shadowed(
                  radio.pathLoss().gain(distance), world.field(), shadowingKey, sender, other);
    }
    return hearers;
  }

  private double fade(int a, int b, double distance) {
    BlockFading fading = wifi.radio().fading();
    return fading.gain(
        Draws.uniform(
            Draws.key(
                Radio.linkKey(fadingKey, a, b), fading.block(world.now(), world.field(), a, b))),
        distance);
  }

  private void end(Signal signal) {
    Frame frame = signal.frame();
    isSpreading = true;
    record.reset(signal.sender, frame.size(), signal.start);
    record.address(frame.receiver());
    intended.clear();
    for (int i = 0; i < signal.count; i++) {
      FrameLoss loss = signal.radios[i].onSignalEnd(signal, i);
      if (signal.roles[i] == Signal.Role.INTENDED) {

        intended.add(signal.radios[i].node);
        if (loss != null) {
          record.lose(signal.radios[i].node, loss);
        }
      } else if (loss == null && signal.roles[i] == Signal.Role.BEYOND_RANGE) {
        record.receiveBeyondRange();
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
    radios[signal.sender].endSending(frame);
    isSpreading = false;
    spare.add(signal);
  }
}
