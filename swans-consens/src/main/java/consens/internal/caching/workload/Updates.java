package consens.internal.caching.workload;

import consens.internal.stack.kernel.Scheduler;
import consens.internal.stack.world.World;
import consens.kernel.Time;
import consens.kernel.Timer;
import consens.param.Parameter;
import consens.param.Settings;
import consens.random.RandomStream;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/** When sources write. */
record Updates(long meanInterval, Timing timing) {
  enum Timing {
    POISSON,
    REGULAR
  }

  private static final Parameter<Long> INTERVAL =
      Parameter.timeOrNever(
          "workload.update-interval",
          "10s",
          "1ms",
          "Mean time between one source's updates. A server is one source for all its items.");
  private static final Parameter<Timing> TIMING =
      Parameter.choice(
          "workload.update-timing",
          Timing.POISSON,
          "At random, or each item at a fixed period of its own that gives it the same mean rate.");

  static final List<Parameter<?>> PARAMETERS = List.of(INTERVAL, TIMING);

  static Updates of(Settings settings) {
    return new Updates(settings.get(INTERVAL), settings.get(TIMING));
  }

  void start(World world, int node, Writer writer, Popularity popularity) {
    RandomStream times = world.random().stream(node, "update times");
    if (timing == Timing.POISSON) {
      IntSupplier index = popularity.sampler(world.random().stream(node, "updated items"));
      LongSupplier gap = () -> times.exponentialTime(meanInterval);
      new Recurrence(world.scheduler(), gap, () -> writer.update(index.getAsInt()))
          .schedule(gap.getAsLong());
      return;
    }
    for (int item = 0; item < writer.size(); item++) {
      int index = item;
      long period = Math.round(meanInterval / popularity.share(item));
      if (period < Time.NEVER) {
        new Recurrence(world.scheduler(), () -> period, () -> writer.update(index))
            .schedule(1 + times.timeUpTo(period));
      }
    }
  }

  private static final class Recurrence {
    private final Scheduler scheduler;
    private final Timer timer;

    Recurrence(Scheduler scheduler, LongSupplier gap, Runnable action) {
      this.scheduler = scheduler;
      timer =
          scheduler.timer(
              () -> {
                schedule(gap.getAsLong());
                action.run();
              });
    }

    void schedule(long delay) {
      scheduler.startFirstAt(timer, scheduler.now() + delay);
    }
  }
}
