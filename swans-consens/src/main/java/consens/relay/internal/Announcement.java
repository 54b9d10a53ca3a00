package consens.relay.internal;

import consens.kernel.Clock;
import consens.net.Message;
import consens.param.Parameter;
import consens.protocol.Host;
import consens.protocol.Store;
import consens.protocol.Version;
import consens.transfer.internal.Sizes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A source's periodic word of its current versions, in the order of its items. It has no content.
 */
record Announcement(List<Version> versions, long asOf) implements Message {
  static final Parameter<Long> INTERVAL =
      Parameter.time(
          "rpcc.ttn",
          "2min",
          "100ms",
          "Time to notify: how often a source floods its version, in push too.");

  static Announcement of(Store store, long now) {
    return new Announcement(
        IntStream.range(0, store.size())
            .mapToObj(index -> store.current(store.item(index)))
            .toList(),
        now);
  }

  /** Runs an action at every interval. Sources start at random, or their floods would collide. */
  static void repeat(Host host, long interval, Runnable action) {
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

  @Override
  public int size() {
    return Sizes.TIME + versions.size() * Sizes.ENTRY;
  }
}
