package consens.internal.radio.wifi;

import static java.util.Objects.requireNonNull;

import consens.internal.radio.channel.ErrorCurve;
import consens.internal.stack.packets.FrameLoss;
import consens.internal.stack.random.Draws;
import consens.kernel.Time;
import consens.mac.Frame;
import consens.mac.Mac;
import org.jspecify.annotations.Nullable;

/**
 * One half-duplex radio. It locks on a frame at that frame's start and never switches to a later
 * one. The frame is cut into pieces of constant SINR, whose hazards add up to its chance of loss.
 */
final class Phy {
  /** Frames that begin within this time of each other compete for the lock. */
  private static final long DETECTION_TIME = 4 * Time.MICROSECOND;

  final int node;
  private final Medium medium;
  private final WifiRadio wifi;
  private @Nullable Mac mac;
  private boolean reserved;
  private double totalPower;
  private int signals;
  private boolean sending;
  private boolean busy;
  private boolean watched = true;
  private long changedAt;
  private long busyTime;

  /** The part of that in which it had yet to notice the signal. */
  private long unnoticed;

  private @Nullable Signal locked;
  private int lockedIndex;
  private long lastLockAt;
  private long pieceStart;
  private double hazard;
  private boolean headerOpen;

  Phy(Medium medium, int node) {
    this.medium = medium;
    this.node = node;
    wifi = medium.wifi;
    changedAt = -wifi.standard().difs();
  }

  void serve(Mac above) {
    mac = above;
  }

  Mac mac() {
    return requireNonNull(mac, "a MAC cannot send from its constructor: use a timer");
  }

  /** Claims the transmitter for one frame, unless it has one. */
  boolean reserve() {
    boolean wasFree = !reserved;
    reserved = true;
    return wasFree;
  }

  /** The frame that it is receiving. */
  @Nullable Signal locked() {
    return locked;
  }

  /** When it last began to receive a frame. */
  long lastLockAt() {
    return lastLockAt;
  }

  boolean isBusy() {
    return busy;
  }

  /** When the medium last became busy or idle. */
  long changedAt() {
    return changedAt;
  }

  /**
   * Whether to tell the MAC of each such change. Most stations have nothing to send most of the
   * time.
   */
  void watch(boolean wanted) {
    watched = wanted;
  }

  long busyTime() {
    return busyTime + (busy ? now() - changedAt : 0);
  }

  long sensedTime() {
    return Math.max(0, busyTime() - unnoticed);
  }

  void beginSending() {
    abandon(FrameLoss.HALF_DUPLEX);
    sending = true;
    medium.meters.beginSending(node);
    sense();
  }

  void endSending(Frame frame) {
    sending = false;
    reserved = false;
    medium.meters.endSending(node);
    sense();
    mac().onSent(frame);
  }

  /** Gives up on the frame that it is receiving, if any. */
  void abandon(FrameLoss cause) {
    if (locked != null) {
      locked.losses[lockedIndex] = cause;
      unlock();
    }
  }

  void onSignalStart(Signal signal, int index) {
    double power = signal.powers[index];
    closePiece();
    totalPower += power;
    signals++;
    if (locked != null
        && signal.start - locked.start <= DETECTION_TIME
        && sinr(locked.powers[lockedIndex]) < wifi.lockSinr()) {
      abandon(FrameLoss.COLLISION);
    }
    FrameLoss obstacle = obstacleTo(power);
    signal.losses[index] = obstacle;
    if (obstacle == null) {
      locked = signal;
      lockedIndex = index;
      lastLockAt = signal.start;
      pieceStart = signal.start;
      hazard = 0;
      headerOpen = wifi.standard().isOfdm();
      medium.meters.beginReceiving(node);
    }
    sense();
  }

  /** Ends a signal, and tells why it was not received, or null if it was. */
  @Nullable FrameLoss onSignalEnd(Signal signal, int index) {
    closePiece();
    // Exactly zero when the air is clear, so that rounding errors cannot build up.
    totalPower = --signals == 0 ? 0 : totalPower - signal.powers[index];
    FrameLoss loss = signal.losses[index];
    if (loss == null) {
      unlock();
      loss = decode(signal, signal.powers[index]);
      if (loss == null) {
        mac().onReceived(signal.frame());
      } else {
        mac().onGarbled();
      }
    }
    sense();
    return loss;
  }

  private @Nullable FrameLoss obstacleTo(double power) {
    if (!medium.world.presence().isOnAir(node)) {
      return FrameLoss.OFF;
    }
    if (power < wifi.sensitivity() || power < wifi.lockSinr() * wifi.radio().noise()) {
      return FrameLoss.NOISE;
    }
    if (sending) {
      return FrameLoss.HALF_DUPLEX;
    }
    return locked != null || sinr(power) < wifi.lockSinr() ? FrameLoss.COLLISION : null;
  }

  private @Nullable FrameLoss decode(Signal signal, double power) {
    if (hazard > 0) {
      FrameLoss loss = judge(signal, power, now());
      if (loss != null) {
        return loss;
      }
    }
    return medium.addedLoss.drops(node) ? FrameLoss.INJECTED : null;
  }

  /** The fate of a frame's bits up to some time. One draw serves the whole frame. */
  private @Nullable FrameLoss judge(Signal signal, double power, long until) {
    double draw = Draws.uniform(Draws.key(Draws.key(medium.errorKey, signal.start), node));
    if (ErrorCurve.survives(hazard, draw)) {
      return null;
    }
    double alone = hazardOf(signal, power / wifi.radio().noise(), signal.start, until);
    return ErrorCurve.survives(alone, draw) ? FrameLoss.COLLISION : FrameLoss.NOISE;
  }

  private void closePiece() {
    if (headerOpen && locked != null && now() >= locked.start + wifi.standard().preamble) {
      closeHeader(locked);
    }
    if (locked != null) {
      extendTo(locked, now());
    }
  }

  private void extendTo(Signal signal, long time) {
    hazard += hazardOf(signal, sinr(signal.powers[lockedIndex]), pieceStart, time);
    pieceStart = time;
  }

  /**
   * An OFDM receiver that cannot read the header is free for another frame, and no EIFS follows.
   */
  private void closeHeader(Signal signal) {
    headerOpen = false;
    extendTo(signal, signal.start + wifi.standard().preamble);
    FrameLoss loss = hazard > 0 ? judge(signal, signal.powers[lockedIndex], pieceStart) : null;
    if (loss != null) {
      abandon(loss);
    }
  }

  /** The hazard of a frame's bits between two times. */
  private double hazardOf(Signal signal, double sinr, long from, long until) {
    Standard standard = wifi.standard();
    long headerEnd = signal.start + standard.preamble;
    return wifi.header()
            .hazard(
                sinr,
                Math.min(until, headerEnd) - Math.max(from, signal.start + standard.headerStart()))
        + signal.rate.hazard(sinr, Math.min(until, signal.bitsEnd) - Math.max(from, headerEnd));
  }

  private double sinr(double power) {
    return power / (wifi.radio().noise() + Math.max(0, totalPower - power));
  }

  private void unlock() {
    locked = null;
    medium.meters.endReceiving(node);
  }

  private void sense() {
    boolean nowBusy = sending || locked != null || totalPower >= wifi.senseThreshold();
    if (nowBusy == busy) {
      return;
    }
    busy = nowBusy;
    if (busy) {
      unnoticed += sending ? 0 : wifi.standard().senseTime;
      changedAt = now();
      if (watched) {
        mac().onBusy();
      }
    } else {
      busyTime += now() - changedAt;
      changedAt = now();
      if (watched) {
        mac().onIdle();
      }
    }
  }

  private long now() {
    return medium.world.now();
  }
}
