package consens.cli.internal;

import static java.util.Objects.requireNonNull;

import consens.param.InputException;
import consens.param.internal.Suggestions;
import consens.reproduction.internal.Finding;
import consens.reproduction.internal.Paper;
import consens.results.internal.Cautions;
import consens.results.internal.Results;
import consens.results.internal.Table;
import consens.scenario.internal.Plan;
import consens.scenario.internal.Scenario;
import consens.simulation.internal.Catalog;
import consens.store.internal.AtomicFiles;
import consens.sweep.internal.Experiment;
import consens.sweep.internal.Progress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;

/** Reruns a paper's experiments on both channels, and tests its claims. */
final class ReproduceCommand implements Command {
  @Override
  public String usage() {
    return "reproduce PAPER";
  }

  @Override
  public String summary() {
    return "Rerun the experiments of consens, rpcc or cci, ideal beside radio, and test the claims";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Command.flag("full", "The paper's whole grid with 10 runs, which takes hours"),
        ScenarioOptions.SET,
        ScenarioOptions.RUNS,
        ScenarioOptions.SEED,
        RunCommand.JOBS_OPTION,
        Command.valued("out", "DIR", "Folder for the results (default: results/reproduce-PAPER)"),
        Command.flag("quiet", "Show no progress"));
  }

  @Override
  public int execute(CommandLine line, Terminal terminal) {
    String name = line.getArgList().get(0).toLowerCase(Locale.ROOT);
    Paper paper =
        Paper.all().stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "unknown paper \""
                            + name
                            + "\"."
                            + Suggestions.nearest(
                                name, Paper.all().stream().map(Paper::name).toList())));
    Path folder =
        Command.text(line, "out")
            .map(Path::of)
            .orElse(
                Path.of("results", "reproduce-" + name + (line.hasOption("full") ? "-full" : "")));
    Catalog catalog = Catalog.load();
    Map<String, Experiment> experiments = new LinkedHashMap<>();
    for (Paper.Study study : paper.studies()) {
      Scenario planned = Paper.scenarioOf(study, catalog, line.hasOption("full"));
      Scenario scenario = ScenarioOptions.apply(catalog, planned, line);
      if (!scenario.sweeps().equals(planned.sweeps())) {
        throw new InputException(
            "--set",
            "the claims need the sweeps of "
                + String.join(", ", planned.sweeps().keySet())
                + ", so these cannot be set");
      }
      experiments.put(
          study.name(), Experiment.in(new Plan(catalog, scenario), folder.resolve(study.name())));
    }
    Map<String, Results> results = new HashMap<>();
    boolean quiet = line.hasOption("quiet");
    experiments.forEach(
        (study, experiment) -> {
          if (!quiet) {
            terminal
                .err()
                .println(
                    "Study "
                        + (results.size() + 1)
                        + " of "
                        + experiments.size()
                        + ": "
                        + experiment.folder().path());
          }
          results.put(
              study,
              experiment.run(
                  RunCommand.jobs(line),
                  runs ->
                      quiet
                          ? () -> {}
                          : Progress.bar(terminal.err(), terminal.interactive(), runs)));
          Cautions.about(requireNonNull(results.get(study))).forEach(terminal::warn);
          Summaries.printFailures(experiment, terminal);
        });
    publish(paper, paper.judge(results), folder.resolve("verdicts.md"), terminal);
    return experiments.values().stream().allMatch(experiment -> experiment.failures().isEmpty())
        ? DONE
        : FAILED;
  }

  private static void publish(
      Paper paper, List<Paper.Outcome> outcomes, Path file, Terminal terminal) {
    Function<Function<Finding, String>, Table> table =
        cell ->
            new Table(
                List.of("figure", "claim", "ideal", "radio"),
                outcomes.stream()
                    .map(
                        outcome ->
                            List.of(
                                outcome.figure(),
                                outcome.claim(),
                                cell.apply(outcome.ideal()),
                                cell.apply(outcome.radio())))
                    .toList(),
                4);
    String detailed =
        table
            .apply(finding -> "**" + finding.verdict().words() + "** (" + finding.figures() + ")")
            .toMarkdown();
    AtomicFiles.write(file, out -> out.write("## " + paper.citation() + "\n\n" + detailed));
    terminal
        .out()
        .print(
            paper.citation() + "\n\n" + table.apply(finding -> finding.verdict().words()).toText());
    terminal
        .out()
        .println(
            "\nVerdicts rest on paired 95% intervals. The figures are in "
                + file
                + ", and each study has a report.html.");
  }
}
