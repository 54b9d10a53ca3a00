package consens.traffic.internal;

import consens.kernel.Time;
import consens.metric.Metric;
import consens.metric.internal.Delays;
import consens.metric.internal.Measurements;
import consens.metric.internal.Period;
import consens.net.Message;
import consens.net.internal.Application;
import consens.net.internal.Arrival;
import consens.net.internal.NetworkListener;
import consens.net.internal.Packet;
import consens.net.internal.Transmission;
import consens.net.internal.World;
import java.util.List;

/** Counts what the generators' packets achieve. One still on its way at the end is undelivered. */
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
          "Share of packets delivered; for broadcasts, of the receptions by nodes in range.");
  public static final Metric DELAY_P50 =
      new Metric(
          "packet_delay_p50_s", "Median time from sender to receiver, over delivered packets.");

  static final List<Metric> METRICS = List.of(PACKETS, THROUGHPUT, DELIVERY, DELAY_P50);

  /** A generator's packet. */
  static final class Probe implements Message {
    private final int size;
    private boolean delivered;

    Probe(int size) {
      this.size = size;
    }

    @Override
    public int size() {
      return size;
    }
  }

  private final World world;
  private final Period period;
  private final boolean broadcasts;
  private final Delays delays = new Delays();
  private long packets;
  private long bytes;
  private long received;
  private long intended;

  TrafficMeter(World world, Period period, boolean broadcasts) {
    this.world = world;
    this.period = period;
    this.broadcasts = broadcasts;
  }

  @Override
  public void onSend(Packet packet) {
    packets += period.contains(packet.createdAt()) ? 1 : 0;
  }

  @Override
  public void onDelivery(int node, Arrival arrival) {
    if (arrival.message() instanceof Probe probe && (broadcasts || !probe.delivered)) {
      probe.delivered = true;
      bytes += period.contains(world.now()) ? probe.size : 0;
      if (period.contains(arrival.packet().createdAt())) {
        delays.add(world.now() - arrival.packet().createdAt());
      }
    }
  }

  @Override
  public void onFrame(Transmission frame) {
    if (period.contains(frame.start())) {
      received += frame.received();
      intended += frame.received() + frame.losses();
    }
  }

  @Override
  public boolean isSettled() {
    return true;
  }

  @Override
  public void measure(Measurements results) {
    results.put(PACKETS, (double) packets);
    results.put(THROUGHPUT, bytes * 8 / Time.toSeconds(period.length()));
    results.putRatio(
        DELIVERY, broadcasts ? received : delays.count(), broadcasts ? intended : packets);
    if (delays.count() > 0) {
      results.putDelays(delays);
      results.put(DELAY_P50, delays.percentile(50));
    }
  }
}
