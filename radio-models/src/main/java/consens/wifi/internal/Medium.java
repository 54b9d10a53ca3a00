package consens.wifi.internal;

import consens.energy.internal.EnergyMeters;
import consens.loss.internal.AddedLoss;
import consens.net.internal.Cells;
import consens.net.internal.FrameLoss;
import consens.net.internal.Transmission;
import consens.net.internal.World;
import consens.radio.internal.Fading;
import consens.radio.internal.Radio;
import consens.random.internal.Draws;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;

/**
 * The air that all 802.11 stations share. A frame is two events, however many hear it. Signals
 * arrive at once: their flight takes far less than the time that a station needs to notice them.
 */
final class Medium {
  final World world;
  final WifiRadio wifi;
  final EnergyMeters meters;
  final AddedLoss addedLoss;
  final Cells cells;
  final long errorKey;
  private final long shadowingKey;
  private final long fadingKey;
  private final Neighbourhood neighbourhood;
  private final Phy[] radios;
  private final ArrayDeque<Signal> spare = new ArrayDeque<>();
  private final IntArrayList near = new IntArrayList();
  private final Transmission record = new Transmission();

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
    errorKey = world.random().key("frame errors");
    shadowingKey = world.random().key("shadowing");
    fadingKey = world.random().key("fading");
    radios = new Phy[world.size()];
  }

  /** Makes the radio of a node. */
  Phy attach(int node, Phy.Listener mac) {
    radios[node] = new Phy(this, node, mac);
    return radios[node];
  }

  void transmit(WifiFrame frame) {
    WifiRadio.Rate rate = frame.type() == FrameType.DATA ? wifi.data() : wifi.control();
    Signal signal =
        spare.isEmpty() ? new Signal(world.scheduler(), rate, this::end) : spare.removeLast();
    signal.begin(frame, rate, world.now());
    int sender = frame.sender();
    radios[sender].beginSending();
    Radio radio = wifi.radio();
    neighbourhood.find(sender, near);
    for (int i = 0; i < near.size(); i++) {
      int node = near.getInt(i);
      double mean = radio.power() * radio.meanGain(world.field(), shadowingKey, sender, node);
      double power = radio.fading().isNone() ? mean : mean * fade(sender, node);
      boolean intended =
          frame.isBroadcast()
              ? Math.max(mean, power) >= wifi.sensitivity()
                  && world.presence().isOnAir(node)
                  && cells.listensTo(node, sender)
              : node == frame.receiver();
      if (power >= wifi.floor() || intended) {
        radios[node].onSignalStart(signal, signal.add(radios[node], power, intended));
      }
    }
  }

  private double fade(int a, int b) {
    Fading fading = wifi.radio().fading();
    return fading.gain(
        Draws.uniform(Draws.key(Radio.linkKey(fadingKey, a, b), fading.block(world.now()))));
  }

  private void end(Signal signal) {
    WifiFrame frame = signal.frame();
    record.reset(frame.sender(), frame.bytes(), signal.start);
    record.address(frame.receiver());
    boolean reachedAddressee = frame.isBroadcast();
    for (int i = 0; i < signal.count; i++) {
      FrameLoss loss = signal.radios[i].onSignalEnd(signal, i);
      if (signal.intended[i]) {
        reachedAddressee = true;
        record.intend(1);
        if (loss != null) {
          record.lose(signal.radios[i].node, loss);
        }
      }
    }
    if (!reachedAddressee) {
      record.intend(1);
      record.lose(
          frame.receiver(),
          world.presence().isOnAir(frame.receiver()) ? FrameLoss.NOISE : FrameLoss.OFF);
    }
    record.describe(frame, signal.rate.bitsPerSecond());
    world.events().onFrame(record);
    radios[frame.sender()].endSending(frame);
    spare.add(signal);
  }
}
