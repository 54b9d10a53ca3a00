package consens.reproduction.internal;

import consens.audit.internal.QueryMetrics;
import consens.metric.Metric;
import consens.results.internal.Results;
import consens.scenario.internal.Plan;
import consens.store.internal.StoredRun;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs of one experiment, narrowed step by step to a point. */
final class Grid {
  private final Results results;
  private final List<Plan.Row> rows;

  Grid(Results results) {
    this(results, results.manifest().points());
  }

  private Grid(Results results, List<Plan.Row> rows) {
    this.results = results;
    this.rows = rows;
  }

  /** The points at which a key has a value, as the sweep spells it. */
  Grid where(String key, String text) {
    int column = results.manifest().columns().indexOf(key);
    return new Grid(
        results, rows.stream().filter(row -> row.texts().get(column).equals(text)).toList());
  }

  Grid protocol(String name) {
    return where("protocol", name);
  }

  /** The values of a swept key, in order. */
  List<String> values(String key) {
    int column = results.manifest().columns().indexOf(key);
    return rows.stream().map(row -> row.texts().get(column)).distinct().toList();
  }

  Grid first(String key) {
    return where(key, values(key).get(0));
  }

  Grid last(String key) {
    return where(key, values(key).get(values(key).size() - 1));
  }

  /** Tests a claim at each value of a key. */
  Stream<Finding> each(String key, Function<Grid, Finding> test) {
    return values(key).stream()
        .map(
            text ->
                test.apply(where(key, text)).at(key.substring(key.indexOf('.') + 1) + " " + text));
  }

  /** A metric at the one point that is left. */
  Series get(Metric metric) {
    return get(metric.name());
  }

  Series get(String metric) {
    if (rows.stream().map(Plan.Row::id).distinct().count() != 1) {
      throw new IllegalStateException(rows.size() + " points are left for " + metric);
    }
    Map<Integer, Double> byRun =
        results
            .runsOf(rows.get(0))
            .collect(
                Collectors.toMap(
                    StoredRun::run, run -> run.metrics().getOrDefault(metric, Double.NaN)));
    double[] values = new double[byRun.keySet().stream().max(Integer::compare).orElse(0)];
    Arrays.setAll(values, index -> byRun.getOrDefault(index + 1, Double.NaN));
    return new Series(values);
  }

  Series delay() {
    return get(QueryMetrics.DELAY_MEAN);
  }

  Series hits() {
    return get(QueryMetrics.HIT);
  }
}
