package consens.internal.stack.traffic;

import consens.net.Application;
import consens.net.ApplicationHost;
import consens.net.PortListener;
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
    int nodes)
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

  static final Parameter<Long> INTERVAL =
      Parameter.time("traffic.interval", "1s", "10us", "Time between one sender's packets.");
  static final Parameter<Double> JITTER =
      Parameter.share(
          "traffic.jitter", "0", "Each interval varies uniformly by this share either way.");

  static final List<Parameter<?>> PARAMETERS =
      List.of(PATTERN, SENDERS, LISTENER, PAYLOAD, START, STAGGER, SPREAD);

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
        nodes);
  }

  @Override
  public boolean needsServer() {
    return hasSink;
  }

  @Override
  public PortListener start(ApplicationHost host) {
    return host.node().id() < senders ? new Sender(this, host) : reception -> {};
  }

  /** The address that a sender's packets go to, unless they are broadcasts. */
  int destinationOf(int sender) {
    return switch (pattern) {
      case PAIRS -> sender + senders;
      case TO_LAST -> nodes - 1;
      default -> nodes;
    };
  }
}
