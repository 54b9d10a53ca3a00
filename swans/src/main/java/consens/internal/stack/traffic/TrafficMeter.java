package consens.internal.stack.traffic;

import consens.internal.stack.metric.Delays;
import consens.internal.stack.metric.Measurements;
import consens.internal.stack.metric.Period;
import consens.internal.stack.network.Connectivity;
import consens.internal.stack.node.Application;
import consens.internal.stack.packets.Arrival;
import consens.internal.stack.packets.Packet;
import consens.internal.stack.world.NetworkListener;
import consens.internal.stack.world.World;
import consens.kernel.Time;
import consens.metric.Metric;
import consens.net.Message;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts what the generators' packets achieve. Whom a broadcast is meant for is settled by distance
 * as it gets on the air, so that no outcome moves the denominator.
 */
public final class TrafficMeter implements NetworkListener, Application.Running {
  public static final Metric PACKETS =
      new Metric("packets_sent", "Traffic generators: packets offered.");
  public static final Metric THROUGHPUT =
      new Metric(
          "throughput_bps",
          "Payload delivered, without duplicates; for broadcasts, summed over the receivers.");
  public static final Metric DELIVERY =
      new Metric(
          "delivery_ratio",
          "Share of packets delivered. For broadcasts, of the pairs of a packet that got on the air"
              + " and a node within its nominal range; empty if there is no such pair.");
  public static final Metric DELAY_P50 =
      new Metric(
          "packet_delay_p50_s", "Median time from sender to receiver, over delivered packets.");
  public static final Metric TRANSMITTED =
      new Metric(
          "transmitted_ratio",
          "Broadcasts: packets that got on the air, over those offered. The rest were dropped or"
              + " are still queued.");
  static final List<Metric> METRICS =
      List.of(PACKETS, THROUGHPUT, DELIVERY, DELAY_P50, TRANSMITTED);

  /** A generator's packet. */
  static final class Probe implements Message {
    private final int size;
    private boolean begun;
    private boolean delivered;

    /** Whom a broadcast is meant for, in ascending order, if it began within the period. */
    private int @Nullable [] audience;

    Probe(int size) {
      this.size = size;
    }

    @Override
    public int size() {
      return size;
    }
  }

  private final World world;
  private final Connectivity connectivity;
  private final Period period;
  private final boolean broadcasts;
  private final long drainedAt;
  private final Delays delays = new Delays();
  private final IntArrayList neighbours = new IntArrayList();
  private long packets;
  private long transmitted;
  private long bytes;
  private long pairs;
  private long received;

  /** After the period, packets have so long to arrive. */
  TrafficMeter(
      World world, Connectivity connectivity, Period period, boolean broadcasts, long drain) {
    this.world = world;
    this.connectivity = connectivity;
    this.period = period;
    this.broadcasts = broadcasts;
    drainedAt = period.end() + drain;
    // The run must come to that time even if nothing else is left to happen.
    world.scheduler().after(drainedAt, () -> {});
  }

  @Override
  public void onSend(Packet packet) {
    if (period.contains(packet.createdAt())) {
      packets++;
      pairs += broadcasts ? 0 : 1;
    }
  }

  @Override
  public void onLeg(int node, Packet packet) {
    if (broadcasts && packet.messages().get(0) instanceof Probe probe && !probe.begun) {
      probe.begun = true;
      if (period.contains(world.now())) {
        connectivity.findNeighbours(node, neighbours);
        probe.audience = neighbours.toIntArray();
        transmitted++;
        pairs += neighbours.size();
      }
    }
  }

  @Override
  public void onDelivery(int node, Arrival arrival) {
    if (arrival.message() instanceof Probe probe && (broadcasts || !probe.delivered)) {
      probe.delivered = true;
      bytes += period.contains(world.now()) ? probe.size : 0;
      if (broadcasts ? probe.audience != null : period.contains(arrival.packet().createdAt())) {
        delays.add(world.now() - arrival.packet().createdAt());
        received +=
            probe.audience == null || Arrays.binarySearch(probe.audience, node) >= 0 ? 1 : 0;
      }
    }
  }

  @Override
  public boolean isSettled() {
    return world.now() >= drainedAt || received == pairs;
  }

  @Override
  public void measure(Measurements results) {
    results.put(PACKETS, (double) packets);
    results.put(THROUGHPUT, bytes * 8 / Time.toSeconds(period.length()));
    results.putRatio(DELIVERY, received, pairs);
    if (broadcasts) { // One offered in the warm-up can get on the air after it.
      results.putRatio(TRANSMITTED, Math.min(transmitted, packets), packets);
    }
    if (delays.count() > 0) {
      results.putDelays(delays);
      results.put(DELAY_P50, delays.percentile(50));
    }
  }
}
