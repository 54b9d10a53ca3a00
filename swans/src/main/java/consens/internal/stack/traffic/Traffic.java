package consens.internal.stack.traffic;

import consens.internal.stack.metric.Period;
import consens.internal.stack.network.Network;
import consens.internal.stack.node.Application;
import consens.internal.stack.node.Endpoint;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.world.World;
import consens.param.Parameter;
import consens.param.Settings;
import java.util.List;

/**
 * Who sends what to whom, and when. The senders are the first nodes.
 *
 * @param interval 0 for senders that are saturated
 */
record Traffic(
    Flow pattern,
    int senders,
    boolean hasSink,
    int payload,
    long interval,
    double jitter,
    long start,
    long stagger,
    long spread,
    long drain)
    implements Application {
  /** Where packets go. */
  enum Flow {
    TO_SINK,
    PAIRS,
    TO_LAST,
    BROADCAST
  }

  private static final Parameter<Flow> PATTERN =
      Parameter.choice(
          "traffic.pattern",
          Flow.TO_SINK,
          "Packets go to a sink at the centre, from sender i to node i + senders, to the last node,"
              + " or to all neighbours.");
  private static final Parameter<Integer> SENDERS =
      Parameter.count(
              "traffic.senders", 1, 1, 1_000_000, "How many nodes send, counting from the first.")
          .or("all", 0)
          .withDefault("all");
  private static final Parameter<Boolean> LISTENER =
      Parameter.flag(
          "traffic.listener",
          false,
          "With broadcasts: add a node at the centre that only listens.");
  private static final Parameter<Integer> PAYLOAD =
      Parameter.size(
          "traffic.payload", "1000B", "1B", "64MiB", "Size of a packet, without any header.");
  private static final Parameter<Long> START =
      Parameter.time("traffic.start", "0s", "0s", "When the first sender begins.");
  private static final Parameter<Long> STAGGER =
      Parameter.time("traffic.stagger", "0s", "0s", "Each further sender begins this much later.");
  private static final Parameter<Long> SPREAD =
      Parameter.time(
          "traffic.start-spread",
          "0s",
          "0s",
          "Each sender begins later again by a random time up to this.");
  private static final Parameter<Long> DRAIN =
      Parameter.time(
          "traffic.drain",
          "1s",
          "0s",
          "After `duration` the run goes on for up to this long, under the same load, so that"
              + " packets on their way can arrive.");
  static final Parameter<Long> INTERVAL =
      Parameter.time("traffic.interval", "1s", "10us", "Time between one sender's packets.");
  static final Parameter<Double> JITTER =
      Parameter.share(
          "traffic.jitter", "0", "Each interval varies uniformly by this share either way.");

  static final List<Parameter<?>> PARAMETERS =
      List.of(PATTERN, SENDERS, LISTENER, PAYLOAD, START, STAGGER, SPREAD, DRAIN);

  static Traffic of(Settings settings, int nodes, boolean saturated) {
    Flow pattern = settings.get(PATTERN);
    int most =
        switch (pattern) {
          case PAIRS -> nodes / 2;
          case TO_LAST -> nodes - 1;
          default -> nodes;
        };
    int senders = settings.get(SENDERS) == 0 ? Math.max(1, most) : settings.get(SENDERS);
    if (senders > most) {
      throw settings.reject(
          SENDERS, senders + " is too many: in this pattern " + nodes + " nodes allow " + most);
    }
    boolean hasSink =
        pattern == Flow.TO_SINK || (pattern == Flow.BROADCAST && settings.get(LISTENER));
    return new Traffic(
        pattern,
        senders,
        hasSink,
        settings.get(PAYLOAD),
        saturated ? 0 : settings.get(INTERVAL),
        saturated ? 0 : settings.get(JITTER),
        settings.get(START),
        settings.get(STAGGER),
        settings.get(SPREAD),
        settings.get(DRAIN));
  }

  @Override
  public boolean needsStation() {
    return hasSink;
  }

  @Override
  public Running install(World world, Network network, Period period) {
    TrafficMeter meter =
        new TrafficMeter(world, network.connectivity(), period, pattern == Flow.BROADCAST, drain);
    world.events().add(meter);
    for (int id = 0; id < senders; id++) {
      int destination =
          switch (pattern) {
            case TO_SINK -> world.station();
            case PAIRS -> id + senders;
            case TO_LAST -> world.nodes() - 1;
            case BROADCAST -> Packet.BROADCAST;
          };
      Endpoint.install(
          world,
          network,
          id,
          "traffic",
          node -> new Sender(this, node, destination, world.presence()));
    }
    return meter;
  }
}
