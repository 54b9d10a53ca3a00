package consens.internal.stack.cells;

import consens.internal.stack.network.Network;
import consens.internal.stack.packets.Arrival;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.world.World;
import consens.net.Message;
import consens.random.RandomStream;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * Moves packets between stations, agents and the server.
 *
 * <p>The server replies through the region from which it last heard a node. If the node has left,
 * the packet follows it by way of the home agent. A station's address stands for its whole cell. A
 * node's broadcast reaches its cell with 1 hop, its region with 2, and everyone with more.
 */
final class Switching {
  private static final int REGION_HOPS = 2;

  private final World world;
  private final Topology topology;
  private final long jitter;
  private final Backbone backbone;
  private final Registry registry;
  private final Association association;
  private final Network air;
  private final RandomStream random;
  private final int[] lastHeardAt;

  Switching(
      World world,
      Infrastructure settings,
      Backbone backbone,
      Registry registry,
      Association association,
      Network air) {
    this.world = world;
    this.backbone = backbone;
    this.registry = registry;
    this.association = association;
    this.air = air;
    topology = settings.topology;
    jitter = settings.jitter;
    random = world.random().stream(topology.server(), "station jitter");
    lastHeardAt = new int[world.nodes()];
    Arrays.fill(lastHeardAt, Topology.NONE);
  }

  /** The station through which the server last heard a node. */
  OptionalInt lastHeardAt(int node) {
    return lastHeardAt[node] == Topology.NONE
        ? OptionalInt.empty()
        : OptionalInt.of(lastHeardAt[node]);
  }

  /** Sends a packet from the server or an agent. */
  void start(Journey journey) {
    journey.start();
    arrive(journey.packet.source(), journey.packet.source(), journey);
    if (journey.packet.isBroadcast()) {
      journey.end();
    }
  }

  void onUplink(int station, Journey journey) {
    if (journey.packet.isBroadcast()) {
      air.send(journey.hop(station, Packet.BROADCAST));
    }
    if (!journey.packet.isBroadcast() || journey.packet.hopLimit() >= REGION_HOPS) {
      cross(station, topology.regionalOf(station), journey);
    }
  }

  private void arrive(int at, int from, Journey journey) {
    Packet packet = journey.packet;
    if (from == journey.entry) {
      registry.notice(at, packet.source(), from, journey.handoff);
    }
    if (packet.isBroadcast()) {
      spread(at, from, journey);
    } else if (topology.isStation(at)) {
      transmit(at, journey);
    } else if (at == packet.destination()) {
      deliver(at, journey);
      journey.end();
    } else {
      int next = nextHop(at, journey);
      if (next == Topology.NONE) {
        drop(at, journey, Drop.NO_ROUTE);
      } else {
        cross(at, next, journey);
      }
    }
  }

  private int nextHop(int at, Journey journey) {
    int destination = journey.packet.destination();
    if (topology.isStation(destination)) {
      return at == topology.regionalOf(destination)
          ? destination
          : viaCore(at, topology.regionalOf(destination));
    }
    if (!topology.isMobile(destination)) {
      return viaCore(at, destination);
    }
    if (at == topology.server()) {
      return lastHeardAt[destination] == Topology.NONE
          ? topology.home()
          : topology.regionalOf(lastHeardAt[destination]);
    }
    if (at == topology.home()) {
      journey.hasBeenHome = true;
      return registry.registeredWith(destination).orElse(Topology.NONE);
    }
    int station = registry.stationAt(at, destination);
    return station != Topology.NONE || journey.hasBeenHome ? station : topology.home();
  }

  /** No wire joins two regions. */
  private int viaCore(int at, int target) {
    IntPredicate isCore = address -> address == topology.server() || address == topology.home();
    return isCore.test(at) || isCore.test(target) ? target : topology.home();
  }

  private void transmit(int station, Journey journey) {
    int destination = journey.packet.destination();
    if (destination == station) {
      air.send(journey.hop(station, Packet.BROADCAST));
    } else if (association.stationOf(destination) == station) {
      air.send(journey.hop(station, destination));
    } else {
      drop(station, journey, Drop.NO_ROUTE);
    }
  }

  private void spread(int at, int from, Journey journey) {
    if (topology.isStation(at)) {
      world
          .scheduler()
          .after(random.timeUpTo(jitter), () -> air.send(journey.hop(at, Packet.BROADCAST)));
    } else if (at == topology.server() || at == topology.home()) {
      if (at != journey.packet.source()) {
        deliver(at, journey);
      }
      registry.regionals().stream()
          .filter(regional -> regional != from)
          .forEach(regional -> cross(at, regional, journey));
    } else {
      topology
          .stationsOf(at)
          .filter(station -> station != from)
          .forEach(station -> cross(at, station, journey));
      if (topology.isStation(from) && journey.packet.hopLimit() > REGION_HOPS) {
        cross(at, topology.server(), journey);
      }
    }
  }

  private void deliver(int at, Journey journey) {
    Packet packet = journey.packet;
    if (at == topology.server() && journey.entry != Topology.NONE) {
      lastHeardAt[packet.source()] = journey.entry;
    }
    for (Message message : packet.messages()) {
      if (message instanceof Registry.Registration registration) {
        registry.onMessage(at, registration);
      } else {
        world
            .deliveries()
            .deliver(
                at, new Arrival(packet, message, 0, air.framing().frames(message)).complete(1));
      }
    }
  }

  private void cross(int from, int to, Journey journey) {
    if (backbone.send(
        from, to, journey.bytes(), journey.packet.priority(), () -> arrive(to, from, journey))) {
      world.events().onLeg(from, journey.packet);
    } else {
      drop(from, journey, Drop.QUEUE_FULL);
    }
  }

  private void drop(int at, Journey journey, Drop cause) {
    world.events().onDrop(at, cause);
    journey.end();
  }
}
