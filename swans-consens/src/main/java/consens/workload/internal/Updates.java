package consens.workload.internal;

import consens.kernel.Scheduler;
import consens.kernel.Timer;
import consens.net.internal.World;
import consens.param.Parameter;
import consens.param.Settings;
import consens.random.RandomStream;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/** When sources write. */
record Updates(long meanInterval) {
  private static final Parameter<Long> INTERVAL =
      Parameter.timeOrNever(
          "workload.update-interval",
          "10s",
          "1ms",
          "Mean time between one source's updates. A server is one source for all its items.");

  static final List<Parameter<?>> PARAMETERS = List.of(INTERVAL);

  static Updates of(Settings settings) {
    return new Updates(settings.get(INTERVAL));
  }

  void start(World world, int node, Writer writer, Popularity popularity) {
    RandomStream times = world.random().stream(node, "update times");
    IntSupplier index = popularity.sampler(world.random().stream(node, "updated items"));
    new Recurrence(
            world.scheduler(),
            () -> times.exponentialTime(meanInterval),
            () -> writer.update(index.getAsInt()))
        .schedule();
  }

  private static final class Recurrence {
    private final Scheduler scheduler;
    private final LongSupplier gap;
    private final Timer timer;

    Recurrence(Scheduler scheduler, LongSupplier gap, Runnable action) {
      this.scheduler = scheduler;
      this.gap = gap;
      timer =
          scheduler.timer(
              () -> {
                schedule();
                action.run();
              });
    }

    void schedule() {
      scheduler.startFirstAt(timer, scheduler.now() + gap.getAsLong());
    }
  }
}
