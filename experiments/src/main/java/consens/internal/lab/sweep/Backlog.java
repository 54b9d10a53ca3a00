package consens.internal.lab.sweep;

import consens.internal.lab.results.StoppingRule;
import consens.internal.lab.scenario.Plan;
import consens.internal.lab.scenario.Quota;
import consens.internal.lab.store.RunFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Which runs a plan asks for, whose they are, and which are not stored yet. */
public final class Backlog {
  /** A run of the point with this index. */
  public record Task(int point, int run) {}

  private final Plan plan;
  private final Quota quota;
  private final RunFiles files;
  private final boolean perNode;

  /** Points that differ only in an unused key share their runs. These are the first of each. */
  private final int[] points;

  Backlog(Plan plan, RunFiles files, boolean perNode) {
    this.perNode = perNode;
    this.plan = plan;
    this.files = files;
    quota = plan.quota();
    Set<String> seen = new HashSet<>();
    points = IntStream.range(0, plan.rows().size()).filter(point -> seen.add(id(point))).toArray();
  }

  /** The most shards that each get some work. A precision keeps the runs of a point together. */
  public long pieces() {
    return quota.adapts() ? points.length : (long) points.length * quota.least();
  }

  /** The runs that are made whatever their results, run 1 of every point first. */
  public Stream<Task> planned(Shard shard) {
    if (quota.adapts()) {
      int[] own = pointsOf(shard).toArray();
      return LongStream.range(0, (long) own.length * quota.least())
          .mapToObj(i -> new Task(own[(int) (i % own.length)], (int) (i / own.length) + 1));
    }
    long pieces = pieces();
    return LongStream.iterate(shard.number() - 1L, i -> i < pieces, i -> i + shard.count())
        .mapToObj(
            i -> {
              // Each round starts one point later, so that no shard gets only the slow points.
              long round = i / points.length;
              return new Task(points[(int) ((i + round) % points.length)], (int) round + 1);
            });
  }

  /** Those of them that are not stored. */
  public Stream<Task> missing(Shard shard) {
    Stream<Task> added =
        perNode && quota.adapts()
            ? everyRun(shard)
                .filter(
                    task -> task.run() > quota.least() && files.has(id(task.point()), task.run()))
            : Stream.empty();
    return Stream.concat(planned(shard), added).filter(this::isMissing);
  }

  /** With those that a precision may add. */
  private Stream<Task> everyRun(Shard shard) {
    return quota.adapts()
        ? pointsOf(shard)
            .boxed()
            .flatMap(
                point ->
                    IntStream.rangeClosed(1, quota.most()).mapToObj(run -> new Task(point, run)))
        : planned(shard);
  }

  /** Whether a shard has all its runs, also those that a precision adds. */
  public boolean isDone(Shard shard) {
    return missing(shard).findAny().isEmpty()
        && (!quota.adapts() || pointsOf(shard).noneMatch(point -> ruleOf(point).needsMore()));
  }

  /** Makes a shard's damaged runs missing, and tells what was wrong with each. */
  public List<String> setAsideDamaged(Shard shard) {
    List<String> found = new ArrayList<>();
    everyRun(shard)
        .filter(task -> files.has(id(task.point()), task.run()))
        .forEach(
            task -> files.setAsideIfDamaged(id(task.point()), task.run()).ifPresent(found::add));
    return found;
  }

  boolean isMissing(Task task) {
    String point = id(task.point());
    return !files.has(point, task.run()) || (perNode && !files.hasNodes(point, task.run()));
  }

  boolean isPerNode() {
    return perNode;
  }

  IntStream pointsOf(Shard shard) {
    return IntStream.range(0, points.length)
        .filter(i -> i % shard.count() == shard.number() - 1)
        .map(i -> points[i]);
  }

  StoppingRule ruleOf(int point) {
    return new StoppingRule(quota, files, id(point));
  }

  private String id(int point) {
    return plan.rows().get(point).id();
  }
}
