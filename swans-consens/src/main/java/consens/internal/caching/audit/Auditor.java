package consens.internal.caching.audit;

import consens.internal.caching.workload.IssuedQuery;
import consens.internal.caching.workload.TrueVersion;
import consens.internal.caching.workload.WorkloadListener;
import consens.internal.stack.metric.Measurements;
import consens.internal.stack.metric.Period;
import consens.internal.stack.param.NodeGroups;
import consens.kernel.Clock;
import consens.protocol.Guarantee;
import consens.protocol.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/** Judges every answer against the truth. No reported staleness comes from a protocol. */
public final class Auditor implements WorkloadListener {
  /**
   * What one group of nodes is held to.
   *
   * @param window the answers over which to find the worst staleness
   * @param target the share of answers that should be fresh at a time, if there is one
   */
  public record Terms(Guarantee guarantee, int window, LongFunction<OptionalDouble> target) {}

  /**
   * One node's recent answers, over the window of the promise and over that of the metric. Both
   * take every answer, counted or not, so that each window is one that really occurred.
   */
  private record Ledger(
      Guarantee guarantee,
      StaleCount promised,
      StaleCount measured,
      List<Tally> tallies,
      Slices slices) {}

  private final Clock clock;
  private final Period period;
  private final Predicate<IssuedQuery> canReachSource;
  private final Tally total = new Tally();
  private final Map<String, Tally> groups = new LinkedHashMap<>();
  private final List<Slices> timelines = new ArrayList<>();
  private final Ledger[] ledgers;
  private long open;

  /** Audits the queries that are issued within the period. */
  public Auditor(
      Clock clock,
      Period period,
      int nodes,
      NodeGroups<Terms> terms,
      Predicate<IssuedQuery> canReachSource) {
    this.canReachSource = canReachSource;
    this.clock = clock;
    this.period = period;
    ledgers = new Ledger[nodes];
    for (NodeGroups.Group<Terms> group : terms.groups()) {
      Tally tally = groups.computeIfAbsent(group.name(), name -> new Tally());
      Slices slices = new Slices(group.name(), period, group.value().target());
      timelines.add(slices);
      for (int node = group.first(); node <= group.last(); node++) {
        ledgers[node] = ledger(group.value(), List.of(total, tally), slices);
      }
    }
    Slices others = new Slices("", period, terms.others().target());
    timelines.add(others);
    Arrays.setAll(
        ledgers,
        node ->
            ledgers[node] != null
                ? ledgers[node]
                : ledger(terms.others(), talliesOfOthers(terms), others));
  }

  private List<Tally> talliesOfOthers(NodeGroups<Terms> terms) {
    return terms.groups().isEmpty()
        ? List.of(total)
        : List.of(total, groups.computeIfAbsent(NodeGroups.OTHERS, name -> new Tally()));
  }

  private static Ledger ledger(Terms terms, List<Tally> tallies, Slices slices) {
    return new Ledger(
        terms.guarantee(),
        new StaleCount(terms.guarantee().window()),
        new StaleCount(terms.window()),
        tallies,
        slices);
  }

  @Override
  public void onQuery(IssuedQuery query) {
    if (period.contains(query.issuedAt())) {
      open++;
      if (!canReachSource.test(query)) {
        query.markUnreachable();
      }
      List<Tally> tallies = ledgers[query.node()].tallies();
      for (int i = 0; i < tallies.size(); i++) {
        tallies.get(i).countQuery(query);
      }
    }
  }

  @Override
  public void onAnswer(IssuedQuery query, TrueVersion version, Query.Answer how) {
    Ledger ledger = ledgers[query.node()];
    long age = query.issuedAt() - version.replacedAt();
    boolean stale = age >= 0;
    ledger.promised().add(stale);
    ledger.measured().add(stale);
    ledger.slices().count(query.issuedAt(), stale);
    if (stale
        && !Objects.requireNonNullElse(query.ownPromise(), ledger.guarantee())
            .allowsStale(age, ledger.promised().count(), clock.now())) {
      query.markBrokenPromise();
    }
    if (!period.contains(query.issuedAt())) {
      return;
    }
    open--;

    for (int i = 0; i < ledger.tallies().size(); i++) {
      Tally tally = ledger.tallies().get(i);
      tally.countAnswer(query, how, !stale, clock.now());
      if (stale) {

        tally.countStale(age, ledger.measured().count(), query.brokeItsPromise());
      }
    }
  }

  @Override
  public void onTimeout(IssuedQuery query) {
    if (period.contains(query.issuedAt())) {
      open--;
    }
  }

  /** Whether some counted query is neither answered nor timed out. */
  public boolean hasOpenQueries() {
    return open > 0;
  }

  /** The counted queries that were answered. */
  public long answered() {
    return total.answered();
  }

  /** Records the figures of all nodes together. */
  public void measure(Measurements results) {
    total.measure(results);
    timelines.stream().filter(Slices::hasAnswers).map(Slices::timeline).forEach(results::add);
  }

  /** The figures of each named group. */
  public Map<String, Measurements> measureGroups() {
    Map<String, Measurements> results = new LinkedHashMap<>();
    groups.forEach(
        (name, tally) -> tally.measure(results.computeIfAbsent(name, key -> new Measurements())));
    return results;
  }
}
