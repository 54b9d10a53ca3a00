package consens.cell.internal;

import consens.net.Message;
import consens.net.internal.FrameLoss;
import consens.net.internal.Framing;
import consens.net.internal.Packet;
import consens.net.internal.Transmission;
import consens.net.internal.World;
import java.util.function.Consumer;

/** The papers' uplink: no delay and no contention. Only the added loss can take a packet. */
final class InstantUplink {
  private final CellParts parts;
  private final World world;
  private final Consumer<Packet> station;
  private final Transmission frame = new Transmission();

  InstantUplink(CellParts parts, Consumer<Packet> station) {
    this.parts = parts;
    this.station = station;
    world = parts.world();
  }

  void send(Packet packet) {
    world.scheduler().after(0, () -> carry(packet));
  }

  private void carry(Packet packet) {
    packet.announceStart();
    world.events().onLeg(packet.source(), packet);
    boolean whole = true;
    int header = parts.mac().packetHeader();
    Framing framing = parts.mac().framing();
    for (Message message : packet.messages()) {
      for (int i = 0; i < framing.framesFor(message.size()); i++) {
        whole &= carryFrame(packet.source(), header + framing.bytesIn(message, i));
        header = 0;
      }
    }
    packet.announceEnd();
    if (whole) {
      station.accept(packet);
    }
  }

  private boolean carryFrame(int sender, int bytes) {
    frame.reset(sender, bytes, world.now());
    frame.intend(1);
    if (parts.loss().drops(world.station())) {
      frame.lose(world.station(), FrameLoss.INJECTED);
    }
    world.events().onFrame(frame);
    return frame.losses() == 0;
  }
}
