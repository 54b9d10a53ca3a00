package consens.jmh;

import consens.internal.caching.run.CachingRun;
import consens.internal.lab.simulation.Run;
import consens.internal.stack.kernel.Scheduler;
import consens.kernel.Time;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A query for a cached item, from the user through the protocol to the auditor. */
public class QueryBenchmark extends HotPath {
  private static final int ITEMS = 64;
  private static final long SPACING = 20 * Time.MILLISECOND;

  /** The first answers at once; the second waits for a report. */
  @Param({"consens-uir-mdt", "uir"})
  public String protocol = "";

  private Scheduler scheduler;
  private CachingRun caching;
  private int issued;

  @Setup
  public void warmCache() {
    Run run =
        start(
            "nodes=1 channel=ideal mobility.model=static workload.item-size=1kB"
                + " workload.query-interval=never workload.update-interval=never protocol="
                + protocol);
    scheduler = run.world().scheduler();
    caching = (CachingRun) run.application();
    for (int item = 0; item < ITEMS; item++) {
      caching.query(0, item);
    }
    scheduler.runUntil(60 * Time.SECOND);
  }

  @Benchmark
  public void query() {
    caching.query(0, issued++ & (ITEMS - 1));
    scheduler.runUntil(scheduler.now() + SPACING);
  }
}
