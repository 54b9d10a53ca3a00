package consens.cell.internal;

import static java.util.Objects.requireNonNull;

import consens.energy.internal.EnergyMeters;
import consens.net.Message;
import consens.net.internal.Arrival;
import consens.net.internal.Cells;
import consens.net.internal.Packet;
import consens.net.internal.Transmission;
import consens.net.internal.World;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One packet on its way over the downlink: who listens to it, and which frames each has lost. */
final class Broadcast {
  private final World world;
  private final int station;
  private final CellMac mac;
  private final EnergyMeters meters;
  private final Cells cells;
  private final IntArrayList listeners = new IntArrayList();
  private final BitSet[] lost;
  private @Nullable Packet packet;
  private int message;
  private int frameOfMessage;
  private int frameOfPacket;

  Broadcast(CellParts parts, int station) {
    this.station = station;
    world = parts.world();
    mac = parts.mac();
    meters = parts.meters();
    cells = parts.cells();
    lost = new BitSet[world.nodes()];
  }

  boolean isIdle() {
    return packet == null;
  }

  /** Starts a packet. Those who are awake now are its listeners. */
  void begin(Packet next) {
    packet = next;
    message = 0;
    frameOfMessage = 0;
    frameOfPacket = 0;
    if (next.source() == station) {
      next.announceStart();
    }
    world.events().onLeg(station, next);
    listeners.clear();
    int first = next.isBroadcast() ? 0 : next.destination();
    int last = next.isBroadcast() ? world.nodes() - 1 : first;
    for (int node = first; node <= last; node++) {
      if (node != next.source()
          && meters.isListening(node)
          && (!next.isBroadcast() || cells.listensTo(node, station))) {
        listeners.add(node);
        lost[node] = lost[node] == null ? new BitSet() : lost[node];
        meters.beginReceiving(node);
      }
    }
  }

  IntArrayList listeners() {
    return listeners;
  }

  boolean hasOneAddressee() {
    return !packet().isBroadcast();
  }

  int addressee() {
    return packet().destination();
  }

  boolean missedItsAddressee() {
    return listeners.isEmpty() && hasOneAddressee();
  }

  /** The length on the air of the frame that is due. */
  int frameBytes() {
    int headers = mac.frameOverhead() + (frameOfPacket == 0 ? mac.packetHeader() : 0);
    return headers + mac.framing().bytesIn(packet().messages().get(message), frameOfMessage);
  }

  /** Moves on to the next frame, or delivers the packet after its last. */
  void finishFrame(Transmission frame) {
    if (!listeners.isEmpty()) {
      for (int i = 0; i < frame.losses(); i++) {
        lost[frame.loser(i)].set(frameOfPacket);
      }
    }
    frameOfPacket++;
    List<? extends Message> messages = packet().messages();
    if (++frameOfMessage == mac.framing().frames(messages.get(message))) {
      frameOfMessage = 0;
      if (++message == messages.size()) {
        deliver();
      }
    }
  }

  /** Gives up on the remaining frames, and delivers what has arrived. */
  void abandon() {
    int frames = packet().messages().stream().mapToInt(mac.framing()::frames).sum();
    listeners.forEach((int node) -> lost[node].set(frameOfPacket, frames));
    deliver();
  }

  private void deliver() {
    Packet finished = packet();
    int firstFrame = 0;
    for (int m = 0; m < finished.messages().size(); m++) {
      Message content = finished.messages().get(m);
      Arrival arrival = new Arrival(finished, content, firstFrame, mac.framing().frames(content));
      for (int i = 0; i < listeners.size(); i++) {
        int node = listeners.getInt(i);
        if (world.presence().isOnAir(node)) {
          world.deliveries().deliver(node, arrival.missing(1, lost[node]));
        }
      }
      firstFrame += arrival.frames();
    }
    for (int i = 0; i < listeners.size(); i++) {
      int node = listeners.getInt(i);
      meters.endReceiving(node);
      lost[node].clear();
    }
    packet = null;
    if (finished.source() == station) {
      finished.announceEnd();
    }
  }

  private Packet packet() {
    return requireNonNull(packet);
  }
}
