package consens.cli.internal;

import consens.param.Parameter;
import consens.results.internal.Results;
import consens.scenario.internal.Plan;
import consens.scenario.internal.ScenarioReader;
import consens.simulation.internal.Catalog;
import consens.store.internal.ResultFolder;
import consens.sweep.internal.Experiment;
import consens.sweep.internal.Progress;
import consens.sweep.internal.Sweep;
import consens.sweep.internal.Workers;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;

/** Runs a scenario and prints its summary. */
final class RunCommand implements Command {
  private static final Parameter<Integer> JOBS = Parameter.count("jobs", 1, 1, 4096, "");

  @Override
  public String usage() {
    return "run SCENARIO";
  }

  @Override
  public String summary() {
    return "Run a bundled scenario by name, or a TOML file, and print the summary";
  }

  @Override
  public List<Option> options() {
    return List.of(
        ScenarioOptions.SET,
        ScenarioOptions.SWEEP,
        ScenarioOptions.RUNS,
        ScenarioOptions.SEED,
        ScenarioOptions.BASELINE,
        Command.valued("jobs", "N", "Runs at a time (default: one for each core)"),
        Command.valued("out", "DIR", "Folder for the results (default: one under results/)"),
        Command.flag("dry-run", "Check the scenario and print it resolved, without running"),
        Command.flag("quiet", "Show no progress"));
  }

  @Override
  public int execute(CommandLine line, Terminal terminal) {
    int jobs = Command.value(line, JOBS).orElse(Workers.cores());
    Catalog catalog = Catalog.load();
    Plan plan =
        new Plan(
            catalog,
            ScenarioOptions.apply(
                catalog, ScenarioReader.load(catalog, line.getArgList().get(0)), line));
    plan.warnings().forEach(terminal::warn);
    if (line.hasOption("dry-run")) {
      terminal.out().print(plan.resolvedToml());
      terminal
          .err()
          .println(
              plan.rows().size()
                  + " points, "
                  + plan.scenario().runs()
                  + " runs each. Nothing was run.");
      return DONE;
    }
    Experiment experiment =
        Command.text(line, "out")
            .map(out -> Experiment.in(plan, Path.of(out)))
            .orElseGet(() -> Experiment.under(plan, Path.of("results")));
    ResultFolder folder = experiment.folder();
    Sweep sweep = experiment.sweep();
    boolean quiet = line.hasOption("quiet");
    long missing = sweep.tasks().filter(sweep::isMissing).count();
    long stored = sweep.tasks().count() - missing;
    if (stored > 0 && !quiet) {
      terminal
          .err()
          .println(
              stored
                  + " runs are already in "
                  + folder.path()
                  + "; "
                  + missing
                  + " are left to do.");
    }
    Results results =
        experiment.run(
            jobs,
            runs -> quiet ? () -> {} : Progress.bar(terminal.err(), terminal.interactive(), runs));
    Summaries.print(results, terminal);
    for (Sweep.Failure failure : sweep.failures()) {
      terminal
          .err()
          .println(
              "Run "
                  + failure.task().run()
                  + " of "
                  + results.describe(plan.rows().get(failure.task().point()))
                  + " failed: "
                  + failure.cause()
                  + ". See "
                  + failure.account());
    }
    if (!quiet) {
      terminal.err().println("Results are in " + folder.path());
    }
    return sweep.failures().isEmpty() ? DONE : FAILED;
  }
}
