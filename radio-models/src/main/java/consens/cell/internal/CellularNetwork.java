package consens.cell.internal;

import consens.metric.internal.Measurements;
import consens.metric.internal.Period;
import consens.net.Message;
import consens.net.internal.Arrival;
import consens.net.internal.Drop;
import consens.net.internal.Framing;
import consens.net.internal.Network;
import consens.net.internal.Packet;
import consens.net.internal.World;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A cell. The base station repeats on the downlink what one node sends to others. */
final class CellularNetwork implements Network {
  private final World world;
  private final CellParts parts;
  private final Downlink downlink;
  private final Consumer<Packet> uplink;

  private CellularNetwork(
      CellParts parts, DownlinkAir air, UnaryOperator<Consumer<Packet>> uplinkTo) {
    this.parts = parts;
    world = parts.world();
    downlink = new Downlink(parts, air);
    uplink = uplinkTo.apply(this::reachStation);
  }

  static Network ideal(CellParts parts) {
    return new CellularNetwork(
        parts, DownlinkAir.PERFECT, station -> new InstantUplink(parts, station)::send);
  }

  static Network overRadio(CellParts parts, CellRadio radio, RandomAccess access) {
    CellLinks links = new CellLinks(parts.world(), radio);
    return new CellularNetwork(
        parts, links, station -> new SlottedUplink(parts, access, links, station)::send);
  }

  @Override
  public void send(Packet packet) {
    if (packet.source() != world.station()) {
      uplink.accept(packet);
    } else if (!downlink.offer(packet)) {
      world.dropAtSource(packet, Drop.QUEUE_FULL);
    }
  }

  private void reachStation(Packet packet) {
    boolean forStation = packet.destination() == world.station();
    if (forStation || packet.isBroadcast()) {
      for (Message message : packet.messages()) {
        Arrival arrival = new Arrival(packet, message, 0, framing().frames(message));
        world.switchboard().deliver(world.station(), arrival.complete(1));
      }
    }
    if (!forStation && !downlink.offer(packet)) {
      world.events().onDrop(world.station(), Drop.QUEUE_FULL);
    }
  }

  @Override
  public Framing framing() {
    return parts.mac().framing();
  }

  @Override
  public int audienceOf(int node) {
    return Packet.BROADCAST;
  }

  @Override
  public OptionalInt stationOf(int node) {
    return OptionalInt.of(world.station());
  }

  @Override
  public int brokenLinks(int node) {
    return 0;
  }

  @Override
  public void dozeUntil(int node, long time) {
    parts.meters().dozeUntil(node, time);
  }

  @Override
  public double battery(int node) {
    return parts.meters().battery(node);
  }

  @Override
  public double energyUsed(int node) {
    return parts.meters().used(node);
  }

  @Override
  public Consumer<Measurements> meter(Period period) {
    CellLoad load = new CellLoad(world, period);
    world.events().add(load);
    return load::measure;
  }
}
