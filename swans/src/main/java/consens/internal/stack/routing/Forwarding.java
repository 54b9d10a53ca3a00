package consens.internal.stack.routing;

import static java.util.Objects.requireNonNull;

import consens.internal.stack.link.Link;
import consens.internal.stack.link.LinkListener;
import consens.internal.stack.packets.Drop;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Payload;
import consens.internal.stack.world.World;
import consens.param.Parameter;
import consens.param.Settings;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The network layer of a multi-hop network: it floods broadcasts and routes the rest. */
public final class Forwarding implements LinkListener, Carrier {
  /** How next hops are found. */
  public enum Routing {
    AODV,
    SHORTEST_PATH,
    NONE
  }

  private static final Parameter<Routing> ROUTING =
      Parameter.choice(
          "routing.model",
          Routing.AODV,
          "AODV; shortest paths known for free, which the ideal channel uses in its place; or none,"
              + " for one hop without IP headers.");
  private static final Parameter<Long> JITTER =
      Parameter.time(
          "routing.jitter",
          "10ms",
          "0s",
          "The longest random wait before a node passes on a flood or broadcasts for AODV. The"
              + " ideal channel has none.");

  public static final List<Parameter<?>> PARAMETERS =
      Stream.concat(Stream.of(ROUTING, JITTER), AodvSettings.PARAMETERS.stream()).toList();

  private final Wire wire;
  private final Flooding flooding;
  private final Router router;
  private final int headers;
  private final int[] brokenLinks;
  private @Nullable Receiver above;

  private Forwarding(
      Wire wire, long jitter, int headers, BiFunction<Wire, Flooding, Router> routing) {
    this.wire = wire;
    this.headers = headers;
    flooding = new Flooding(wire, jitter);
    router = routing.apply(wire, flooding);
    brokenLinks = new int[wire.world().size()];
    wire.link().serve(this);
  }

  /** Reads the settings. The result puts the layer on the link of each run. */
  public static BiFunction<World, Link, Forwarding> configure(Settings settings, boolean ideal) {
    Routing routing = settings.get(ROUTING);
    long jitter = ideal ? 0 : settings.get(JITTER);
    BiFunction<Wire, Flooding, Router> router;
    if (routing == Routing.NONE) {
      router = (wire, flooding) -> new DirectRouter(wire);
    } else if (ideal || routing == Routing.SHORTEST_PATH) {
      router = (wire, flooding) -> new ShortestPathRouter(wire);
    } else {
      AodvSettings aodv = AodvSettings.of(settings);
      router = (wire, flooding) -> new Aodv(wire, aodv, flooding);
    }
    int headers = routing == Routing.NONE ? 0 : Datagram.HEADERS;
    return (world, link) -> new Forwarding(new Wire(world, link), jitter, headers, router);
  }

  /** The layer for the one hop between a station and its nodes. */
  public static Forwarding oneHop(World world, Link link) {
    return new Forwarding(
        new Wire(world, link), 0, Datagram.HEADERS, (wire, flooding) -> new DirectRouter(wire));
  }

  /** How often the node's MAC has failed to reach a neighbour. */
  public int brokenLinks(int node) {
    return brokenLinks[node];
  }

  Router router() {
    return router;
  }

  @Override
  public void serve(Receiver receiver) {
    above = receiver;
  }

  @Override
  public int headers() {
    return headers;
  }

  @Override
  public void send(Datagram datagram) {
    if (datagram.destination == Packet.BROADCAST) {
      flooding.start(datagram);
    } else {
      router.route(datagram.source, datagram.source, datagram);
    }
  }

  /** A frame must be three hops on before the next can leave without spoiling it. */
  @Override
  public long spacing(Datagram sent) {
    int hops =
        sent.destination == Packet.BROADCAST
            ? sent.hopLimit
            : router.hopsTo(sent.source, sent.destination);
    return (Math.min(hops, 4) - 1) * wire.link().airtime(sent.bytes());
  }

  @Override
  public void onReceive(int node, int from, Payload payload) {
    if (!(payload instanceof Datagram datagram)) {
      router.onControl(node, from, payload);
    } else if (datagram.destination == Packet.BROADCAST) {
      if (flooding.accept(node, datagram)) {
        requireNonNull(above).onDatagram(node, datagram);
      }
    } else if (datagram.destination == node) {
      router.onArrival(node, from, datagram);
      requireNonNull(above).onDatagram(node, datagram);
    } else if (datagram.mayBeForwarded()) {
      router.route(node, from, datagram.forwarded());
      requireNonNull(above).onDatagram(node, datagram);
    } else {
      wire.world().events().onDrop(node, Drop.NO_ROUTE);
    }
  }

  @Override
  public void onStart(int node, Payload payload) {
    if (payload instanceof Datagram datagram) {
      datagram.content.onHop(node);
    }
  }

  @Override
  public void onSent(int node, Payload payload) {
    if (payload instanceof Datagram datagram) {
      datagram.gone(null);
    }
  }

  @Override
  public void onFailed(int node, int nextHop, Payload payload, Drop cause) {
    if (cause == Drop.OFF) {
      wire.drop(node, payload, cause);
    } else {
      brokenLinks[node]++;
      router.onLinkFailure(node, nextHop, payload);
    }
  }
}
