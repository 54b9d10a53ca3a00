package consens.sweep.internal;

import consens.results.internal.Results;
import consens.scenario.internal.Plan;
import consens.store.internal.Build;
import consens.store.internal.Manifest;
import consens.store.internal.ResultFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;

/** A plan with the folder that it has claimed: the way from a plan to its results. */
public final class Experiment {
  private final ResultFolder folder;
  private final Sweep sweep;

  private Experiment(Plan plan, ResultFolder folder) {
    this.folder = folder;
    sweep = new Sweep(plan, folder);
  }

  /** Takes a folder that is new or holds this experiment, and refuses any other. */
  public static Experiment in(Plan plan, Path path) {
    ResultFolder folder = new ResultFolder(path);
    folder.claim(manifestOf(plan), plan.resolvedToml());
    return new Experiment(plan, folder);
  }

  /** Takes the first such folder among those that are named after the scenario. */
  public static Experiment under(Plan plan, Path parent) {
    return new Experiment(
        plan, ResultFolder.claimUnder(parent, manifestOf(plan), plan.resolvedToml()));
  }

  private static Manifest manifestOf(Plan plan) {
    return Manifest.of(plan, Build.fingerprint(plan.catalog()));
  }

  public ResultFolder folder() {
    return folder;
  }

  public Sweep sweep() {
    return sweep;
  }

  /**
   * Makes the runs that the folder lacks, and writes its tables.
   *
   * @param progress makes a display for so many runs
   */
  public Results run(int jobs, LongFunction<Progress> progress) {
    long missing = sweep.tasks().filter(sweep::isMissing).count();
    if (missing > 0) {
      try (Progress display = progress.apply(missing)) {
        sweep.run(sweep.tasks().filter(sweep::isMissing), jobs, display);
      }
    }
    return folder.locked(
        () -> {
          Results results = new Results(folder);
          results.writeTables();
          return results;
        });
  }

  /** The runs that threw. The results lack them. */
  public List<Sweep.Failure> failures() {
    return sweep.failures();
  }
}
