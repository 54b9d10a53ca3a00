package consens.reproduction.internal;

import static java.util.Objects.requireNonNull;

import consens.results.internal.Results;
import consens.scenario.internal.Assignments;
import consens.scenario.internal.Scenario;
import consens.scenario.internal.ScenarioReader;
import consens.simulation.internal.Catalog;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A paper's experiments, and the claims of its text that they can test. */
public record Paper(String name, String citation, List<Study> studies, List<Claim> claims) {
  /**
   * One sweep.
   *
   * @param settings {@code key=value} for every point, or {@code key=a,b,c} for a sweep
   * @param fullSettings those that {@code --full} puts in their place
   */
  public record Study(String name, String scenario, String settings, String fullSettings) {}

  /** A statement, with its test on one channel. The test finds the studies by name. */
  record Claim(String figure, String text, Function<Function<String, Grid>, Finding> test) {}

  /** A claim with what was found on each channel. */
  public record Outcome(String figure, String claim, Finding ideal, Finding radio) {}

  /** The papers that can be reproduced. */
  public static List<Paper> all() {
    return List.of(ConsensPaper.PAPER, RpccPaper.PAPER, CciPaper.PAPER);
  }

  /** The scenario of one study, on both channels. */
  public static Scenario scenarioOf(Study study, Catalog catalog, boolean full) {
    Assignments assignments = new Assignments(catalog, Path.of(""));
    Scenario scenario = ScenarioReader.load(catalog, study.scenario());
    for (String word :
        (study.settings() + (full ? " " + study.fullSettings() : "") + " channel=ideal,radio")
            .split(" +", -1)) {
      scenario =
          word.contains(",")
              ? assignments.sweep(scenario, word)
              : assignments.set(scenario, word, "reproduce");
    }
    return scenario;
  }

  /** Tests every claim on the results of the studies, by name. */
  public List<Outcome> judge(Map<String, Results> results) {
    BiFunction<Claim, String, Finding> on =
        (claim, channel) ->
            claim
                .test()
                .apply(
                    study ->
                        new Grid(requireNonNull(results.get(study))).where("channel", channel));
    return claims.stream()
        .map(
            claim ->
                new Outcome(
                    claim.figure(),
                    claim.text(),
                    on.apply(claim, "ideal"),
                    on.apply(claim, "radio")))
        .toList();
  }
}
