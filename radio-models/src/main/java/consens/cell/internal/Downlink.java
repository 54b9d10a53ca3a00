package consens.cell.internal;

import consens.kernel.Time;
import consens.kernel.Timer;
import consens.loss.internal.AddedLoss;
import consens.net.Priority;
import consens.net.internal.Drop;
import consens.net.internal.FrameLoss;
import consens.net.internal.Packet;
import consens.net.internal.PacketQueue;
import consens.net.internal.Transmission;
import consens.net.internal.World;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The base station's transmitter. It sends frame after frame, and an urgent packet overtakes a
 * normal one at the next frame boundary. A frame with one addressee is repeated until it arrives.
 */
final class Downlink {
  private final World world;
  private final int station;
  private final CellMac mac;
  private final AddedLoss loss;
  private final DownlinkAir air;
  private final PacketQueue<Packet> queue;
  private final Broadcast urgent;
  private final Broadcast normal;
  private final Timer wakeUp;
  private final Timer frameEnd;
  private final Transmission frame = new Transmission();
  private Broadcast onAir;
  private int attempts;

  Downlink(CellParts parts, int station, DownlinkAir air) {
    this.station = station;
    this.air = air;
    world = parts.world();
    mac = parts.mac();
    loss = parts.loss();
    queue = new PacketQueue<>(mac.queueLimit());
    urgent = new Broadcast(parts, station);
    normal = new Broadcast(parts, station);
    onAir = normal;
    wakeUp = world.scheduler().timer(this::beginFrame);
    frameEnd = world.scheduler().timer(this::endFrame);
  }

  /** Queues a packet, unless the queue is full. */
  boolean offer(Packet packet) {
    if (!frameEnd.isPending() && !wakeUp.isPending()) {
      wakeUp.startAfter(0);
    }
    return queue.offer(packet, packet.priority());
  }

  private void beginFrame() {
    if (hasFrame(urgent, Priority.URGENT)) {
      onAir = urgent;
    } else if (hasFrame(normal, Priority.NORMAL)) {
      onAir = normal;
    } else {
      return;
    }
    attempts = 0;
    transmit();
  }

  private boolean hasFrame(Broadcast slot, Priority priority) {
    if (slot.isIdle()) {
      Packet packet = queue.poll(priority);
      if (packet == null) {
        return false;
      }
      slot.begin(packet);
    }
    return true;
  }

  private void transmit() {
    attempts++;
    frame.reset(station, onAir.frameBytes(), world.now());
    frame.address(onAir.addressee());
    frameEnd.startAfter(Math.max(1, Time.toSend(frame.bytes(), mac.downlinkRate())));
    air.onFrameStart(station, frameEnd.dueAt());
    // A protocol that sent from one of our callbacks found the transmitter idle.
    wakeUp.cancel();
  }

  private void endFrame() {
    judge();
    world.events().onFrame(frame);
    if (frame.losses() > 0 && onAir.hasOneAddressee() && mac.retryLimit() > 1) {
      if (attempts < mac.retryLimit()) {
        transmit();
        return;
      }
      world.events().onDrop(station, Drop.RETRY_LIMIT);
      onAir.abandon();
    } else {
      onAir.finishFrame(frame);
    }
    wakeUp.cancel();
    beginFrame();
  }

  private void judge() {
    IntArrayList listeners = onAir.listeners();
    frame.intend(listeners.size());
    if (onAir.missedItsAddressee()) {
      frame.intend(1);
      frame.lose(onAir.addressee(), FrameLoss.OFF);
    }
    air.judge(frame, listeners);
    if (loss == AddedLoss.NONE && world.presence().isEveryoneOnAir()) {
      return;
    }
    // The air's losses come in the listeners' order, so one pass can step over them.
    int lostToAir = frame.losses();
    int next = 0;
    for (int i = 0; i < listeners.size(); i++) {
      int node = listeners.getInt(i);
      if (next < lostToAir && frame.loser(next) == node) {
        next++;
      } else if (!world.presence().isOnAir(node)) {
        frame.lose(node, FrameLoss.OFF);
      } else if (loss.drops(node)) {
        frame.lose(node, FrameLoss.INJECTED);
      }
    }
  }
}
