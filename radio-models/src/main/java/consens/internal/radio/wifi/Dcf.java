package consens.internal.radio.wifi;

import static consens.internal.radio.wifi.WifiRadio.PREAMBLE;
import static consens.internal.radio.wifi.WifiRadio.SIFS;
import static consens.internal.radio.wifi.WifiRadio.SLOT;
import static java.util.Objects.requireNonNull;

import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.FrameLoss;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.PacketQueue;
import consens.internal.stack.packets.Payload;
import consens.kernel.Clock;
import consens.kernel.Timer;
import consens.net.Priority;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One station's frame exchanges under the distributed coordination function of 802.11. */
final class Dcf implements Phy.Listener {
  private static final int SEQUENCE_NUMBERS = 4096;

  private final WifiLink link;
  private final Medium medium;
  private final DcfRules rules;
  private final Clock clock;
  private final int node;
  private final Phy phy;
  private final ChannelAccess access;
  private final PacketQueue<Outgoing> queue;
  private final long responseTime;

  /** Made at the first unicast, which a station that only sends beacons never meets. */
  private @Nullable Exchanges exchanges;

  private @Nullable Outgoing current;
  private int sequence;
  private int shortRetries;
  private int longRetries;
  private boolean dataSent;

  Dcf(WifiLink link, Medium medium, DcfRules rules, int node) {
    this.link = link;
    this.medium = medium;
    this.rules = rules;
    this.node = node;
    clock = medium.world.scheduler();
    phy = medium.attach(node, this);
    responseTime = medium.wifi.control().airtime(FrameType.ACK.overhead);
    long eifs =
        SIFS
            + Math.max(responseTime, medium.wifi.header().airtime(FrameType.ACK.overhead))
            + WifiRadio.DIFS;
    access =
        new ChannelAccess(
            clock,
            phy,
            medium.world.random().stream(node, "backoff"),
            eifs,
            rules.minWindow(),
            this::onGranted);
    queue = new PacketQueue<>(rules.queueLimit());
  }

  long busyTime() {
    return phy.busyTime();
  }

  boolean offer(Outgoing frame, Priority priority) {
    boolean accepted = queue.offer(frame, priority);
    takeNext();
    return accepted;
  }

  List<Payload> withdraw(int nextHop) {
    return Outgoing.withdraw(queue, nextHop);
  }

  /** The node has gone off the air. What is in the middle of an exchange fails when that ends. */
  void switchOff() {
    phy.abandon(FrameLoss.OFF);
    for (Outgoing frame : queue.removeAll(any -> true)) {
      link.listener().onFailed(node, frame.nextHop(), frame.payload(), Drop.OFF);
    }
  }

  private void takeNext() {
    if (current == null) {
      current = queue.poll();
      if (current != null) {
        sequence = (sequence + 1) % SEQUENCE_NUMBERS;
        shortRetries = 0;
        longRetries = 0;
        dataSent = false;
        access.request();
      }
    }
  }

  private void onGranted() {
    Outgoing frame = requireNonNull(current);
    if (!medium.world.presence().isOnAir(node)) {
      finish(Drop.OFF);
    } else if (usesRts(frame)) {
      long exchange =
          3 * SIFS
              + 2 * responseTime
              + medium.wifi.data().airtime(FrameType.DATA.overhead + frame.payload().bytes());
      medium.transmit(WifiFrame.control(FrameType.RTS, node, frame.nextHop(), exchange));
    } else {
      medium.transmit(dataFrame());
    }
  }

  private boolean usesRts(Outgoing frame) {
    return rules.rts()
        && frame.nextHop() != Packet.BROADCAST
        && FrameType.DATA.overhead + frame.payload().bytes() > rules.rtsThreshold();
  }

  private WifiFrame dataFrame() {
    Outgoing frame = requireNonNull(current);
    boolean retry = dataSent;
    dataSent = true;
    if (!retry) {
      link.listener().onStart(node, frame.payload());
    }
    long reservation = frame.nextHop() == Packet.BROADCAST ? 0 : SIFS + responseTime;
    return new WifiFrame(
        FrameType.DATA, node, frame.nextHop(), reservation, sequence, retry, frame.payload());
  }

  @Override
  public void onSent(WifiFrame frame) {
    if (frame.isBroadcast()) {
      finish(null);
    } else if (frame.type() == FrameType.DATA || frame.type() == FrameType.RTS) {
      exchanges().await(frame.type() == FrameType.RTS ? FrameType.CTS : FrameType.ACK);
    }
  }

  @Override
  public void onReceived(WifiFrame frame) {
    access.onFrameEnd(false);
    if (exchanges != null) {
      exchanges.followed = true;
    }
    if (frame.isBroadcast()) {
      if (medium.cells.listensTo(node, frame.sender())) {
        link.listener().onReceive(node, frame.sender(), requireNonNull(frame.payload()));
      }
    } else if (frame.receiver() == node) {
      exchanges().onAddressed(frame);
    } else if (access.reserveUntil(clock.now() + frame.reservation())
        && frame.type() == FrameType.RTS) {
      exchanges().watchReservation();
    }
  }

  @Override
  public void onGarbled() {
    access.onFrameEnd(true);
  }

  @Override
  public void onBusy() {
    access.onBusy();
  }

  @Override
  public void onIdle() {
    access.onIdle();
  }

  private void onNoResponse(FrameType awaited) {
    boolean isLong = awaited == FrameType.ACK && usesRts(requireNonNull(current));
    if (isLong
        ? ++longRetries >= rules.longRetryLimit()
        : ++shortRetries >= rules.shortRetryLimit()) {
      finish(medium.world.presence().isOnAir(node) ? Drop.RETRY_LIMIT : Drop.OFF);
    } else {
      access.backOff(Math.min(2 * access.window() + 1, rules.maxWindow()));
      access.request();
    }
  }

  private void finish(@Nullable Drop failure) {
    Outgoing frame = requireNonNull(current);
    access.backOff(rules.minWindow());
    // The layer above hears first, so that it can take back other frames for a dead link.
    if (failure == null) {
      link.listener().onSent(node, frame.payload());
    } else {
      link.listener().onFailed(node, frame.nextHop(), frame.payload(), failure);
    }
    current = null;
    takeNext();
  }

  private Exchanges exchanges() {
    if (exchanges == null) {
      exchanges = new Exchanges();
    }
    return exchanges;
  }

  /** The parts of unicast: responses, their time-outs, and the filter for duplicates. */
  private final class Exchanges {
    private final Timer timeout = clock.timer(this::onTimeout);
    private final Timer afterSifs = clock.timer(this::respond);
    private final Timer reservationCheck = clock.timer(this::checkReservation);
    private final Int2IntOpenHashMap lastSequence = new Int2IntOpenHashMap(4);
    private FrameType awaited = FrameType.ACK;
    private long awaitedSince;
    private long reservedAt;
    private boolean followed;
    private @Nullable WifiFrame response;

    void await(FrameType type) {
      awaited = type;
      awaitedSince = clock.now();
      timeout.startAfter(SIFS + SLOT + PREAMBLE);
    }

    /** A frame whose header came in time may yet be the response, so its end decides. */
    private void onTimeout() {
      Signal arriving = phy.locked();
      if (arriving != null && arriving.start <= awaitedSince + SIFS + SLOT) {
        timeout.startAt(arriving.endTimer.dueAt());
      } else {
        onNoResponse(awaited);
      }
    }

    void onAddressed(WifiFrame frame) {
      if (frame.type() == FrameType.DATA) {
        sendAfterSifs(WifiFrame.control(FrameType.ACK, node, frame.sender(), 0));
        boolean repeated =
            frame.retry() && lastSequence.getOrDefault(frame.sender(), -1) == frame.sequence();
        lastSequence.put(frame.sender(), frame.sequence());
        if (!repeated) {
          link.listener().onReceive(node, frame.sender(), requireNonNull(frame.payload()));
        }
      } else if (frame.type() == FrameType.RTS) {
        if (!access.isReserved()) {
          sendAfterSifs(
              WifiFrame.control(
                  FrameType.CTS, node, frame.sender(), frame.reservation() - SIFS - responseTime));
        }
      } else if (frame.type() == awaited && timeout.isPending()) {
        timeout.cancel();
        if (awaited == FrameType.ACK) {
          finish(null);
        } else {
          shortRetries = 0;
          sendAfterSifs(dataFrame());
        }
      }
    }

    private void sendAfterSifs(WifiFrame frame) {
      response = frame;
      afterSifs.startAfter(SIFS);
    }

    private void respond() {
      medium.transmit(requireNonNull(response));
    }

    /** An RTS that no frame follows has reserved the medium for nothing. */
    void watchReservation() {
      reservedAt = clock.now();
      followed = false;
      reservationCheck.startAfter(2 * SIFS + responseTime + PREAMBLE + 2 * SLOT);
    }

    private void checkReservation() {
      boolean headerSeen =
          phy.lastLockAt() >= reservedAt
              && (phy.lastLockAt() + PREAMBLE <= clock.now() || followed);
      if (!headerSeen) {
        access.cancelReservation();
      }
    }
  }
}
