package consens.internal.lab.emulation;

import consens.internal.caching.audit.CostMeter;
import consens.internal.caching.run.Caching;
import consens.internal.caching.run.CachingRun;
import consens.internal.caching.workload.IssuedQuery;
import consens.internal.caching.workload.TrueVersion;
import consens.internal.caching.workload.WorkloadListener;
import consens.internal.lab.simulation.Run;
import consens.internal.radio.cell.CellLoad;
import consens.internal.radio.networks.ChannelLoad;
import consens.internal.stack.cells.Infrastructure;
import consens.internal.stack.kernel.Scheduler;
import consens.internal.stack.metric.Numbers;
import consens.kernel.Time;
import consens.metric.Metric;
import consens.param.InputException;
import consens.protocol.Query;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run that keeps pace with the wall clock. Other threads reach it only through {@link #submit}.
 */
public final class LiveRun implements WorkloadListener {
  static final int MOST_WAITING = 1000;

  private static final long TICK = 2 * Time.MILLISECOND;
  private static final int EVENTS_PER_TURN = 20_000;
  private static final long TOLERATED_LAG = Time.SECOND;
  private static final long WARNING_INTERVAL = 10 * Time.SECOND;

  /** These are measured over a period whose end is known in advance. */
  private static final Set<String> NEED_AN_END =
      Stream.of(
              CellLoad.DOWNLINK,
              CellLoad.UPLINK,
              ChannelLoad.BUSY,
              CostMeter.ENERGY,
              Infrastructure.HANDOFFS,
              Caching.WARMTH)
          .map(Metric::name)
          .collect(Collectors.toUnmodifiableSet());

  private final Run run;
  private final Scheduler scheduler;
  private final CachingRun caching;
  private final Contents contents;
  private final double speed;
  private final BlockingQueue<Runnable> tasks = new ArrayBlockingQueue<>(MOST_WAITING);
  private final Map<IssuedQuery, Consumer<Response>> readers = new HashMap<>();
  private @Nullable Consumer<Response> nextReader;
  private long openQueries;
  private long lag;
  private volatile boolean stopped;

  /** Wraps a run of a cache protocol. {@code speed} simulated seconds pass in each real one. */
  public LiveRun(Run run, double speed) {
    if (!(run.application() instanceof CachingRun found)) {
      throw new InputException(
          "a traffic generator has no items to read or write. Choose a cache protocol.");
    }
    this.run = run;
    this.speed = speed;
    caching = found;
    scheduler = run.world().scheduler();
    contents = new Contents(caching);
    caching.listen(contents);
    caching.listen(this);
  }

  /** Runs on this thread until {@link #stop} or the end of the duration. */
  public void pace(Consumer<String> warnings) throws InterruptedException {
    long began = System.nanoTime();
    long quietUntil = 0;
    Runnable task = null;
    while (!stopped && scheduler.now() < run.period().end()) {
      long elapsed = System.nanoTime() - began;
      long due = Math.min(run.period().end(), 1 + Math.round(elapsed * speed));
      // In turns, so that requests and a stop are heard however far behind it is.
      int events = 0;
      while (events < EVENTS_PER_TURN && scheduler.runNext(due)) {
        events++;
      }
      boolean caughtUp = events < EVENTS_PER_TURN;
      scheduler.runUntil(caughtUp ? due : scheduler.now());
      lag = Math.round((due - scheduler.now()) / speed);
      if (lag > TOLERATED_LAG && elapsed >= quietUntil) {
        quietUntil = elapsed + WARNING_INTERVAL;
        warnings.accept(
            "The simulation cannot keep up, and is "
                + Numbers.significant(Time.toSeconds(lag), 3)
                + " s behind the clock. Lower --speed.");
      }
      for (int left = MOST_WAITING; task != null; task = --left > 0 ? tasks.poll() : null) {
        // No two writes of an item may share an instant.
        scheduler.runUntil(scheduler.now() + 1);
        task.run();
      }
      task = tasks.poll(caughtUp ? TICK : 0, TimeUnit.NANOSECONDS);
    }
    readers
        .values()
        .forEach(reader -> reader.accept(Response.text(503, "the emulation has ended")));
  }

  /** Makes {@link #pace} return. */
  public void stop() {
    stopped = true;
  }

  /** The figures so far. Queries that are still open count as unanswered. */
  public Map<String, Double> metrics() {
    Map<String, Double> metrics = new TreeMap<>(run.measure().byName());
    metrics.keySet().removeAll(NEED_AN_END);
    metrics.putAll(
        Map.of(
            "time_s",
            Time.toSeconds(scheduler.now()),
            "lag_s",
            Time.toSeconds(lag),
            "open_queries",
            (double) openQueries));
    return metrics;
  }

  /** Has the simulation's thread do something, and tells the caller of any refusal. */
  void submit(Consumer<Response> caller, Runnable action) {
    Runnable task =
        () -> {
          try {
            action.run();
          } catch (Refusal refusal) {
            caller.accept(refusal.toResponse());
          }
        };
    if (!tasks.offer(task)) {
      throw tooMany();
    }
  }

  Response write(int item, byte[] body) {
    requireItem(item);
    return new Response(
        204,
        Map.of("Consens-Version", Long.toString(contents.write(item, body))),
        ByteBuffer.allocate(0));
  }

  void read(int node, int item, Consumer<Response> reader) {
    requireItem(item);
    if (node >= run.world().nodes()) {
      throw new Refusal(
          404, "there is no node " + node + ": the nodes are 0 to " + (run.world().nodes() - 1));
    }
    if (caching.sourceOf(item) == node || !run.world().presence().isInUse(node)) {
      throw new Refusal(
          409,
          "node "
              + node
              + (caching.sourceOf(item) == node
                  ? " is the source of this item: read it at another"
                  : " is asleep or absent"));
    }
    if (readers.size() >= MOST_WAITING) {
      throw tooMany();
    }
    nextReader = reader;
    caching.query(node, item);
  }

  @Override
  public void onQuery(IssuedQuery query) {
    openQueries++;
    if (nextReader != null) {
      readers.put(query, nextReader);
      nextReader = null;
    }
  }

  @Override
  public void onAnswer(IssuedQuery query, TrueVersion version, Query.Answer how) {
    close(
        query,
        () ->
            new Response(
                200,
                Map.of(
                    "Content-Type", "application/octet-stream",
                    "Consens-Version", Long.toString(version.number()),
                    "Consens-Delay", seconds(scheduler.now() - query.issuedAt()),
                    "Consens-Stale", Boolean.toString(version.replacedAt() <= query.issuedAt()),
                    "Consens-Stale-Age",
                        seconds(Math.max(0, query.issuedAt() - version.replacedAt())),
                    "Consens-Answer", how.name().toLowerCase(Locale.ROOT)),
                ByteBuffer.wrap(contents.of(version))));
  }

  @Override
  public void onTimeout(IssuedQuery query) {
    close(
        query,
        () ->
            Response.text(
                504,
                "no answer within the time-out of "
                    + seconds(scheduler.now() - query.issuedAt())
                    + " simulated seconds"));
  }

  private void close(IssuedQuery query, Supplier<Response> response) {
    openQueries--;
    Consumer<Response> reader = readers.remove(query);
    if (reader != null) {
      reader.accept(response.get());
    }
  }

  private void requireItem(int item) {
    if (item >= caching.items()) {
      throw new Refusal(
          404, "there is no item " + item + ": the items are 0 to " + (caching.items() - 1));
    }
  }

  private static Refusal tooMany() {
    return new Refusal(429, "the limit of " + MOST_WAITING + " waiting requests is reached");
  }

  private static String seconds(long nanos) {
    return Numbers.forFile(Time.toSeconds(nanos));
  }
}
