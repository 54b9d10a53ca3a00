package consens.jmh;

import consens.internal.lab.simulation.Run;
import consens.internal.stack.kernel.Scheduler;
import consens.kernel.Time;
import consens.net.Message;
import consens.net.Port;
import consens.net.Priority;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The hot paths of 802.11, in a field of 50 nodes that all take part in each flood. */
public class ManetBenchmark extends HotPath {
  private record Note(int size) implements Message {}

  private final Message note = new Note(512);
  private Scheduler scheduler;
  private Port port;

  @Setup
  public void buildField() {
    Run run =
        start(
            "protocol=cbr traffic.start=999d network=manet routing.model=none nodes=50"
                + " mobility.model=static mobility.layout=grid mobility.spacing=150m");
    scheduler = run.world().scheduler();
    port = portAt(run, 0, reception -> {});
  }

  /** Data and its ACK between two neighbours, with the backoff that follows. */
  @Benchmark
  public void dcfExchange() {
    port.send(1, note, Priority.NORMAL);
    scheduler.runUntil(scheduler.now() + 10 * Time.MILLISECOND);
  }

  /** One flood through the whole field: up to 50 frames. */
  @Benchmark
  public void flood() {
    port.broadcast(Port.EVERYWHERE, note, Priority.NORMAL);
    scheduler.runUntil(scheduler.now() + 300 * Time.MILLISECOND);
  }
}
