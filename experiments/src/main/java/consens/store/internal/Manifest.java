package consens.store.internal;

import consens.metric.Metric;
import consens.scenario.internal.Baseline;
import consens.scenario.internal.Plan;
import consens.scenario.internal.Scenario;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a result folder holds. With the stored runs it is enough to make every table again, without
 * the models, plugins or input files.
 *
 * @param format the version of the folder's layout
 * @param build a hash of the code that made the runs
 * @param inputs the SHA-256 of each input file
 * @param runs the runs of each point that were asked for
 * @param columns the labels that tell points apart
 * @param axes the columns whose product the points are
 */
public record Manifest(
    int format,
    String version,
    String build,
    String name,
    Map<String, String> inputs,
    Timings timings,
    int runs,
    @Nullable Baseline baseline,
    List<String> columns,
    List<String> axes,
    List<Metric> metrics,
    List<Plan.Row> points) {

  public static final int FORMAT = 1;

  /**
   * When the runs were made, and what they took.
   *
   * @param runSeconds the sum over all stored runs
   */
  public record Timings(String started, String finished, double runSeconds, long events) {}

  /** The manifest of an experiment that is about to run. */
  public static Manifest of(Plan plan, String build) {
    Scenario scenario = plan.scenario();
    return new Manifest(
        FORMAT,
        Build.version(),
        build,
        scenario.name(),
        plan.inputs(),
        new Timings(Instant.now().toString(), "", 0, 0),
        scenario.runs(),
        plan.baseline().orElse(null),
        plan.columns(),
        plan.axes(),
        plan.metrics(),
        plan.rows());
  }

  /** The same, with what the stored runs took. */
  public Manifest finished(double runSeconds, long events) {
    Timings totals =
        new Timings(
            timings.started(),
            Instant.now().toString(),
            Math.rint(runSeconds * 1000) / 1000,
            events);
    return new Manifest(
        format, version, build, name, inputs, totals, runs, baseline, columns, axes, metrics,
        points);
  }

  /** The label columns whose values differ between points, or the protocol if none does. */
  public List<Integer> varyingColumns() {
    List<Integer> varying =
        IntStream.range(0, columns.size())
            .filter(
                column ->
                    points.stream()
                        .map(point -> point.values().get(column))
                        .distinct()
                        .skip(1)
                        .findAny()
                        .isPresent())
            .boxed()
            .toList();
    return varying.isEmpty() ? List.of(0) : varying;
  }
}
