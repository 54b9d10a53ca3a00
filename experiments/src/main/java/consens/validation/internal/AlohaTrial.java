package consens.validation.internal;

import consens.audit.internal.QueryMetrics;
import consens.kernel.Time;

/** Offers the cell's uplink Poisson traffic with no retries, no capture and no noise. */
final class AlohaTrial {
  private static final int NODES = 2000;
  private static final int SLOTS = 100_000;

  /** 64 bytes and 8 of overhead at 64 kb/s. */
  private static final long SLOT = 9 * Time.MILLISECOND;

  private AlohaTrial() {}

  /** The frames that get through in a slot, when {@code load} are offered. */
  static double throughput(Bench bench, double load) {
    // With no cache and no repeats, each query is one request.
    String settings =
        "protocol=no-cache request.timeout=1d mobility.model=static radio.fading=none"
            + " radio.power=100dBm radio.capture=never mac.retry-limit=1 workload.item-size=1B"
            + " radio.bit-rate=100Mbps workload.timeout=1s"
            + (" nodes=" + NODES + " duration=" + SLOTS * SLOT + "ns")
            + (" workload.query-interval=" + Math.round(NODES * SLOT / load) + "ns");
    Bench.Runs runs = bench.run(1, settings);
    return runs.mean(QueryMetrics.QUERIES) * runs.mean(QueryMetrics.ANSWERED) / SLOTS;
  }
}
