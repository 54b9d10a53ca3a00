package consens.internal.lab.results;

import static java.util.Objects.requireNonNull;

import consens.internal.lab.scenario.Baseline;
import consens.internal.lab.scenario.Plan;
import consens.internal.lab.store.Manifest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Matches each point with the one that differs only in having the baseline's value. */
public final class Pairs {
  /** A point, and the one that it is compared with. */
  public record Pair(Plan.Row row, Plan.Row base) {}

  private Pairs() {}

  /** In the order of the points, without the baseline's own. */
  public static List<Pair> of(Manifest manifest, Baseline baseline) {
    int column = manifest.columns().indexOf(baseline.key());
    // Only the axes: a column such as the protocol may follow from the variant.
    List<Integer> others =
        manifest.axes().stream()
            .map(manifest.columns()::indexOf)
            .filter(axis -> axis != column)
            .toList();
    Function<Plan.Row, List<String>> place = row -> others.stream().map(row.values()::get).toList();
    Map<List<String>, Plan.Row> bases = new HashMap<>();
    for (Plan.Row row : manifest.points()) {
      if (row.values().get(column).equals(baseline.value())) {
        bases.put(place.apply(row), row);
      }
    }
    return manifest.points().stream()
        .filter(row -> !row.values().get(column).equals(baseline.value()))
        .filter(row -> bases.containsKey(place.apply(row)))
        .map(row -> new Pair(row, requireNonNull(bases.get(place.apply(row)))))
        .toList();
  }
}
