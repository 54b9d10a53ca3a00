package consens.transfer;

import consens.kernel.Clock;
import consens.protocol.Host;

/** Repeats an action. */
public final class Periodic {
  private Periodic() {}

  /** Runs it at every interval from a random start, so that nodes do not all act at once. */
  public static void every(Host host, long interval, Runnable action) {
    schedule(host.node().clock(), host.node().random().timeUpTo(interval), interval, action);
  }

  private static void schedule(Clock clock, long delay, long interval, Runnable action) {
    clock.after(
        delay,
        () -> {
          action.run();
          schedule(clock, interval, interval, action);
        });
  }
}
