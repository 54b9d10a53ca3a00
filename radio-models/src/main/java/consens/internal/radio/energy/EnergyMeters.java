package consens.internal.radio.energy;

import consens.internal.stack.param.NodeGroups;
import consens.internal.stack.world.Presence;
import consens.internal.stack.world.World;
import consens.kernel.Clock;
import consens.kernel.Time;
import org.jspecify.annotations.Nullable;

/**
 * The state of every radio and the energy that it has used. Sending outranks receiving, which
 * outranks dozing. A node that is off the air draws nothing, and a station has no battery.
 */
public final class EnergyMeters {
  private final World world;
  private final Clock clock;
  private final Meter[] meters;
  private final boolean pages;

  private static final class Meter {
    final PowerDraw draw;
    final @Nullable Modem modem;
    boolean onAir;
    int sending;
    int receiving;
    long dozeEnd;
    long settledAt;
    double nanojoules;

    Meter(PowerDraw draw, boolean onAir) {
      this.draw = draw;
      modem = draw.handset().map(handset -> new Modem(handset, draw)).orElse(null);
      this.onAir = onAir;
    }
  }

  /** Starts every radio idle, with a full battery. */
  public EnergyMeters(World world, NodeGroups<PowerDraw> draws) {
    this.world = world;
    clock = world.scheduler();
    meters = new Meter[world.size()];
    for (int node = 0; node < meters.length; node++) {
      meters[node] = new Meter(draws.of(node), world.presence().isOnAir(node));
      if (hasBattery(node)) {
        watchBattery(node);
      }
    }
    pages = draws.others().handset().isPresent();
    world.presence().onChange(this::onPresence);
  }

  private void onPresence(int node) {
    Meter meter = settled(node);
    meter.onAir = world.presence().isOnAir(node);
    if (meter.modem != null && !meter.onAir) {
      meter.modem.release();
    }
  }

  /** Whether the nodes are handsets, which are woken for a packet of their own. */
  public boolean pages() {
    return pages;
  }

  /**
   * A packet of so many bytes is to go to or from one node. Gives the time that it must wait for a
   * handset's promotion.
   */
  public long promote(int node, long bytes, boolean isUp) {
    Modem modem = meters[node].modem;
    if (modem == null || !settled(node).onAir) {
      return 0;
    }
    return modem.promote(clock.now(), bytes <= (isUp ? Handset.SHORT_UP : Handset.SHORT_DOWN))
        - clock.now();
  }

  /** A transfer of the node's own begins or ends, as opposed to a broadcast that it hears. */
  public void setTransferring(int node, boolean begins) {
    Modem modem = meters[node].modem;
    if (modem != null && begins) {
      modem.beginTransfer();
    } else if (modem != null) {
      settled(node);
      modem.endTransfer(clock.now());
    }
  }

  public void beginSending(int node) {
    settled(node).sending++;
  }

  public void endSending(int node) {
    settled(node).sending--;
  }

  public void beginReceiving(int node) {
    settled(node).receiving++;
  }

  public void endReceiving(int node) {
    settled(node).receiving--;
  }

  public void dozeUntil(int node, long time) {
    settled(node).dozeEnd = time;
  }

  /** Whether the node would notice a packet that begins now. */
  public boolean isListening(int node) {
    Meter meter = meters[node];
    return meter.onAir && meter.dozeEnd <= clock.now();
  }

  /** The same for a packet that is for this node alone. */
  public boolean isReachable(int node) {
    return pages ? meters[node].onAir : isListening(node);
  }

  /** Joules used since time 0. */
  public double used(int node) {
    return settled(node).nanojoules / Time.SECOND;
  }

  /** The share of the battery that is left. */
  public double battery(int node) {
    return hasBattery(node) ? Math.max(0, 1 - used(node) / meters[node].draw.battery()) : 1;
  }

  private boolean hasBattery(int node) {
    return node < world.nodes() && Double.isFinite(meters[node].draw.battery());
  }

  private Meter settled(int node) {
    Meter meter = meters[node];
    long now = clock.now();
    long elapsed = now - meter.settledAt;
    if (elapsed > 0 && meter.onAir) {
      PowerDraw draw = meter.draw;
      if (meter.modem != null) {
        boolean busy = meter.sending + meter.receiving > 0;
        meter.nanojoules +=
            meter.modem.energy(
                meter.settledAt,
                now,
                busy ? 0 : meter.dozeEnd,
                meter.sending > 0 ? draw.send() : busy ? draw.receive() : draw.idle());
      } else if (meter.sending > 0) {
        meter.nanojoules += draw.send() * elapsed;
      } else if (meter.receiving > 0) {
        meter.nanojoules += draw.receive() * elapsed;
      } else {
        long dozed = Math.max(0, Math.min(now, meter.dozeEnd) - meter.settledAt);
        meter.nanojoules += draw.doze() * dozed + draw.idle() * (elapsed - dozed);
      }
    }
    meter.settledAt = now;
    return meter;
  }

  /** Looks again at the earliest time by which the battery could be empty, to within 1 ms. */
  private void watchBattery(int node) {
    PowerDraw draw = meters[node].draw;
    double left = draw.battery() - used(node);
    if (left <= 0) {
      world.presence().set(node, Presence.Outage.OUT_OF_BATTERY, true);
    } else {
      clock.after(
          Math.max(Time.MILLISECOND, Time.ofSeconds(left / draw.highest())),
          () -> watchBattery(node));
    }
  }
}
