package consens.jmh;

import consens.internal.lab.simulation.Run;
import consens.internal.stack.kernel.Scheduler;
import consens.kernel.Time;
import consens.net.Message;
import consens.net.Port;
import consens.net.PortListener;
import consens.net.Priority;
import consens.net.Reception;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * One downlink frame to 100 moving receivers, with its share of sending and delivering the item.
 */
public class BroadcastBenchmark extends HotPath {
  private static final int FRAMES = 28;

  @Param({"radio", "ideal"})
  public String channel = "";

  private Scheduler scheduler;
  private Port port;
  private final Station station = new Station();

  private static final class Station implements PortListener, Message {
    private boolean sending;

    @Override
    public int size() {
      return FRAMES * 1500;
    }

    @Override
    public void onMessage(Reception reception) {}

    @Override
    public void onSendEnd(Message message) {
      sending = false;
    }
  }

  @Setup
  public void buildCell() {
    Run run =
        start(
            "protocol=no-cache workload.query-interval=never workload.update-interval=never"
                + " poll.doze=false channel="
                + channel);
    scheduler = run.world().scheduler();
    port = portAt(run, run.world().station(), station);
  }

  @Benchmark
  @OperationsPerInvocation(FRAMES)
  public void frame() {
    station.sending = true;
    port.broadcast(1, station, Priority.NORMAL);
    while (station.sending) {
      scheduler.runNext(Time.NEVER);
    }
  }
}
