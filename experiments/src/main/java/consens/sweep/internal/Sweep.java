package consens.sweep.internal;

import consens.kernel.Time;
import consens.metric.internal.Measurements;
import consens.scenario.internal.Plan;
import consens.simulation.internal.Run;
import consens.store.internal.ResultFolder;
import consens.store.internal.StoredRun;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the runs of a plan that its folder lacks. */
public final class Sweep {
  /** A run of the point with this index. */
  public record Task(int point, int run) {}

  /** A run that threw, with the file that tells the whole story. */
  public record Failure(Task task, String cause, Path account) {}

  private final Plan plan;
  private final ResultFolder folder;
  private final Collection<Failure> failures = new ConcurrentLinkedQueue<>();

  /** The folder must have been claimed for the plan. */
  public Sweep(Plan plan, ResultFolder folder) {
    this.plan = plan;
    this.folder = folder;
  }

  /**
   * All runs, run 1 of every point first. Points that differ only in an unused key share theirs.
   */
  public Stream<Task> tasks() {
    Set<String> seen = new HashSet<>();
    int[] points =
        IntStream.range(0, plan.rows().size()).filter(point -> seen.add(id(point))).toArray();
    return java.util.stream.LongStream.range(0, (long) points.length * plan.scenario().runs())
        .mapToObj(
            index ->
                new Task(points[(int) (index % points.length)], (int) (index / points.length) + 1));
  }

  /** Whether a run has yet to be stored. */
  public boolean isMissing(Task task) {
    return !folder.has(id(task.point()), task.run());
  }

  /** Makes and stores runs. One that throws is recorded while the others go on. */
  public void run(Stream<Task> tasks, int jobs, Progress progress) {
    Workers.forEach(
        tasks.iterator(),
        jobs,
        task -> {
          attempt(task).ifPresent(run -> folder.store(id(task.point()), run));
          progress.step();
        });
  }

  /** The runs that have thrown so far. */
  public List<Failure> failures() {
    return List.copyOf(failures);
  }

  private Optional<StoredRun> attempt(Task task) {
    try {
      return Optional.of(simulate(task));
    } catch (RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | AssertionError
        | LinkageError e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      failures.add(
          new Failure(
              task,
              e.toString(),
              folder.storeFailure(id(task.point()), task.run(), trace.toString())));
      return Optional.empty();
    }
  }

  private StoredRun simulate(Task task) {
    long began = System.nanoTime();
    Run run = plan.scenario().setUp(plan.catalog(), task.point()).start(task.run());
    Measurements results = run.finish();
    Map<String, Map<String, Double>> groups = new LinkedHashMap<>();
    run.application().measureGroups().forEach((name, group) -> groups.put(name, group.byName()));
    return new StoredRun(
        task.run(),
        Time.toSeconds(System.nanoTime() - began),
        run.world().scheduler().events(),
        results.byName(),
        groups);
  }

  private String id(int point) {
    return plan.rows().get(point).id();
  }
}
