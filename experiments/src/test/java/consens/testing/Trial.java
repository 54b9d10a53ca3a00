package consens.testing;

import consens.internal.caching.run.CachingRun;
import consens.internal.caching.workload.IssuedQuery;
import consens.internal.caching.workload.TrueVersion;
import consens.internal.caching.workload.WorkloadListener;
import consens.internal.lab.simulation.Catalog;
import consens.internal.lab.simulation.Run;
import consens.internal.lab.simulation.Setup;
import consens.internal.stack.metric.Measurements;
import consens.internal.stack.world.Presence;
import consens.kernel.Time;
import consens.protocol.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** One run from {@code key=value} words, with a log of its answers. */
public final class Trial implements WorkloadListener {
  public static final Catalog CATALOG = Catalog.load();

  /** No queries or updates but those of the test. */
  public static final String SCRIPTED =
      "channel=ideal mobility.model=static workload.query-interval=never"
          + " workload.update-interval=never ";

  /** A query that was answered. */
  public record Answered(
      int node, int item, double time, long version, Query.Answer how, boolean stale) {}

  public final Run run;
  public final List<Answered> answers = new ArrayList<>();
  private Measurements results;

  public Trial(String settings) {
    this(CATALOG, settings);
  }

  public Trial(Catalog catalog, String settings) {
    run = Setup.of(catalog, settings.strip().split(" +")).start(1);
    if (run.application() instanceof CachingRun caching) {
      caching.listen(this);
    }
  }

  /** Picks one of some options that are separated by bars. */
  public static UnaryOperator<String> chooser(Random random) {
    return options -> options.split("\\|")[random.nextInt(options.split("\\|").length)];
  }

  public CachingRun caching() {
    return (CachingRun) run.application();
  }

  public Trial at(double seconds) {
    run.world().scheduler().runUntil(Time.ofSeconds(seconds));
    return this;
  }

  public Trial query(int node, int item) {
    caching().query(node, item);
    return this;
  }

  public Trial update(int item) {
    caching().update(item);
    return this;
  }

  /** Takes a node off the air, or brings it back. */
  public Trial offAir(int node, boolean off) {
    run.world().presence().set(node, Presence.Outage.DISCONNECTED, off);
    return this;
  }

  public Answered last() {
    return answers.get(answers.size() - 1);
  }

  /** Finishes the run, if need be. */
  public Measurements results() {
    if (results == null) {
      results = run.finish();
    }
    return results;
  }

  /** A metric of the finished run, or NaN if it has none. */
  public double get(String metric) {
    return results().byName().getOrDefault(metric, Double.NaN);
  }

  @Override
  public void onAnswer(IssuedQuery query, TrueVersion version, Query.Answer how) {
    answers.add(
        new Answered(
            query.node(),
            query.item(),
            Time.toSeconds(run.world().now()),
            version.number(),
            how,
            version.replacedAt() <= query.issuedAt()));
  }
}
