package consens.internal.lab.results;

import static java.util.Objects.requireNonNull;

import consens.internal.caching.audit.QueryMetrics;
import consens.internal.caching.run.Caching;
import consens.internal.lab.simulation.BatteryMeter;
import consens.internal.lab.simulation.FrameMeter;
import consens.internal.protocols.relay.RelayPlugin;
import consens.internal.radio.cell.CellLoad;
import consens.internal.radio.networks.ChannelLoad;
import consens.internal.stack.forwarding.Forwarding;
import consens.internal.stack.metric.Numbers;
import consens.internal.stack.node.TrafficMeter;
import consens.internal.stack.packets.Drop;
import consens.metric.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says in plain words when figures should not be taken at face value. */
public final class Cautions {
  private static final double SATURATED = 0.97;
  private static final double NEARLY_SATURATED = 0.85;
  private static final double UPLINK_SATURATED = 0.7;
  private static final double MEDIUM_SATURATED = 0.8;
  private static final double OFTEN_UNROUTED = 0.5;
  private static final double ENOUGH_ANSWERED = 0.98;
  private static final double WARM_ENOUGH = 0.9;
  private static final int POINTS_NAMED = 4;

  private final Results results;
  private final List<String> cautions = new ArrayList<>();

  private Cautions(Results results) {
    this.results = results;
  }

  /** One paragraph for each kind of trouble, naming the points that have it. */
  public static List<String> about(Results results) {
    Cautions found = new Cautions(results);
    found.cautions.addAll(results.coverage().cautions(results::describe));
    found.check(
        QueryMetrics.VIOLATIONS,
        count -> count > 0,
        "A protocol broke the guarantee that it declares",
        "That is a fault in the protocol.");
    found.checkLoad();
    found.check(
        QueryMetrics.ANSWERED,
        share -> share < ENOUGH_ANSWERED,
        "Many queries went unanswered",
        "That is the share answered. Delay covers only those, so it looks better than it is.");
    found.check(
        Forwarding.FORGOTTEN,
        count -> count > 0,
        "A router held datagrams for over a minute",
        "So many were neither forwarded nor dropped, and no column of drops has them."
            + " `--trace-kinds routed` shows each datagram's way.");
    found.checkPartitions();
    if (results.hasSomeNodes()) {
      found.cautions.add("nodes.csv lacks the runs that were made without --per-node.");
    }
    found.check(
        BatteryMeter.DEAD,
        dead -> dead > 0,
        "Batteries ran out",
        "That is how many, and those nodes were silent from then on. The mean of"
            + " first_dead_battery_s leaves out any run in which none did.");
    found.check(
        TrafficMeter.TRANSMITTED,
        share -> share < ENOUGH_ANSWERED,
        "Many broadcasts never got on the air",
        "That is the share that did. The share delivered covers only those.");
    found.check(
        RelayPlugin.RELAYS.metric(),
        roles -> roles == 0,
        "No relay formed",
        "RPCC then only polls the source. See the thresholds in `consens describe rpcc`.");
    found.check(
        Caching.WARMTH,
        share -> share < WARM_ENOUGH,
        "The warm-up is too short to fill the caches",
        "That is how full they were when counting began, compared with the end. Raise warmup and"
            + " duration.");
    found.check(
        QueryMetrics.QUERIES,
        count -> count == 0,
        "No query was issued after the warm-up",
        "Raise duration.");
    return found.cautions;
  }

  private void checkLoad() {
    check(
        CellLoad.DOWNLINK,
        busy -> busy >= SATURATED,
        "The downlink is saturated",
        "More is asked for than it can carry, so delay mostly reflects the backlog and the"
            + " time-out.");
    check(
        CellLoad.DOWNLINK,
        busy -> busy >= NEARLY_SATURATED && busy < SATURATED,
        "The downlink is close to saturation",
        "Small changes in load or loss move the delay a lot.");
    check(
        CellLoad.UPLINK,
        load -> load >= UPLINK_SATURATED,
        "The uplink is saturated",
        "Requests wait or collide more than they get through.");
    check(
        ChannelLoad.BUSY,
        busy -> busy >= MEDIUM_SATURATED,
        "The network is overloaded",
        "That is how busy the medium is where it is busiest, so delay mostly reflects queues,"
            + " collisions and time-outs.");
  }

  private void checkPartitions() {
    report(
        QueryMetrics.UNREACHABLE,
        point ->
            point.meanOr(QueryMetrics.DELAY_REACHABLE, Double.POSITIVE_INFINITY)
                < point.meanOr(QueryMetrics.DELAY_MEAN, 0) / 2,
        "Partitions make most of the mean delay",
        "That is the share of queries issued with no path to their source, which no protocol can"
            + " mend. Compare protocols by delay_reachable_mean_s, or add nodes or shrink the"
            + " area.");
    // Traffic generators, and folders of the first release, have only the drops to go by.
    Metric unrouted = requireNonNull(FrameMeter.DROPS.get(Drop.NO_ROUTE));
    report(
        unrouted,
        point ->
            point.get(QueryMetrics.UNREACHABLE).isEmpty()
                && point.meanOr(unrouted, 0)
                    > OFTEN_UNROUTED
                        * point.meanOr(QueryMetrics.QUERIES, point.meanOr(TrafficMeter.PACKETS, 0)),
        "Nodes often cannot reach each other",
        "So many packets found no route, and delay includes waiting for partitions to heal. Add"
            + " nodes or shrink the area if that is not meant.");
  }

  private void check(Metric metric, DoublePredicate isTrouble, String finding, String advice) {
    report(
        metric,
        point -> point.get(metric).filter(found -> isTrouble.test(found.mean())).isPresent(),
        finding,
        advice);
  }

  private void report(
      Metric metric, Predicate<PointSummary> isTrouble, String finding, String advice) {
    List<PointSummary> points = results.points().stream().filter(isTrouble).toList();
    if (points.isEmpty()) {
      return;
    }
    String named =
        points.stream()
            .limit(POINTS_NAMED)
            .map(point -> results.describe(point.row()) + " (" + figure(metric, point) + ")")
            .collect(Collectors.joining(", "));
    String more =
        points.size() > POINTS_NAMED ? " and " + (points.size() - POINTS_NAMED) + " more" : "";
    cautions.add(finding + " at " + named + more + ". " + advice);
  }

  private static String figure(Metric metric, PointSummary point) {
    double mean = point.meanOr(metric, 0);
    boolean isShare = metric.name().endsWith("_ratio") || metric.name().endsWith("_utilization");
    return isShare ? Numbers.percent(mean) : Numbers.significant(mean, 3);
  }
}
