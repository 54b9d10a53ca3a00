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
  private long changedAt = -WifiRadio.DIFS;
  private long busyTime;
  private @Nullable Signal locked;
  private int lockedIndex;
  private long lastLockAt;
  private long pieceStart;
  private double hazard;

  Phy(Medium medium, int node) {
    this.medium = medium;
    this.node = node;
    wifi = medium.wifi;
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
      double draw = Draws.uniform(Draws.key(Draws.key(medium.errorKey, signal.start), node));
      if (!ErrorCurve.survives(hazard, draw)) {
        double alone = hazardOf(signal, power / wifi.radio().noise(), signal.start);
        return ErrorCurve.survives(alone, draw) ? FrameLoss.COLLISION : FrameLoss.NOISE;
      }
    }
    return medium.addedLoss.drops(node) ? FrameLoss.INJECTED : null;
  }

  private void closePiece() {
    if (locked != null) {
      hazard += hazardOf(locked, sinr(locked.powers[lockedIndex]), pieceStart);
      pieceStart = now();
    }
  }

  /** The hazard of a frame's bits from some time until now. */
  private double hazardOf(Signal signal, double sinr, long from) {
    long headerEnd = signal.start + WifiRadio.PREAMBLE;
    return wifi.header().hazard(sinr, Math.min(now(), headerEnd) - from)
        + signal.rate.hazard(sinr, now() - Math.max(from, headerEnd));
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
