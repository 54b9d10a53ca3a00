package consens.reproduction.internal;

import static consens.reproduction.internal.Finding.all;

import consens.audit.internal.QueryMetrics;
import consens.metric.Metric;
import consens.reproduction.internal.Paper.Claim;
import consens.reproduction.internal.Paper.Study;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Figures 7 to 13 of the ConSens paper, and its windows of 50 and 200. */
final class ConsensPaper {
  private static final String UPDATE = "workload.update-interval";
  private static final String QUERY = "workload.query-interval";
  private static final String TARGET = "consens.target";
  private static final String WINDOW = "consens.window";
  private static final String EIGHT =
      "protocol=ir,ir-mdt,uir,uir-mdt,consens-ir,consens-ir-mdt,consens-uir,consens-uir-mdt"
          + " consens.target=0.7,0.9 ";
  private static final String SHORT = "duration=60000s ";
  private static final String LONG = "duration=100000s runs=10 ";

  /** What we take "similar" to mean: two points of a ratio, or a twentieth of a delay. */
  private static final double SIMILAR_RATIO = 0.02;

  private static final double SIMILAR_DELAY = 0.05;

  static final Paper PAPER =
      new Paper(
          "consens",
          "Lim et al., \"User-defined consistency sensitive cache invalidation strategies for"
              + " wireless data access\" (2014)",
          List.of(
              new Study(
                  "updates",
                  "cell",
                  SHORT + EIGHT + UPDATE + "=1s,10s,100s,1000s",
                  LONG + UPDATE + "=0.5s,1s,5s,10s,50s,100s,500s,1000s,10000s"),
              new Study(
                  "queries",
                  "cell",
                  "duration=80000s warmup=60000s " + EIGHT + QUERY + "=50s,300s",
                  LONG + QUERY + "=25s,50s,100s,150s,200s,250s,300s"),
              new Study(
                  "targets",
                  "cell",
                  SHORT
                      + "protocol=consens-ir consens.target=0.7,0.8,0.9 consens.window=50,100,200",
                  LONG + "consens.target=0.7,0.75,0.8,0.85,0.9,0.95"),
              new Study(
                  "change",
                  "cell",
                  "protocol=consens-ir duration=50000s consens.target=0.7"
                      + " consens.schedule=40000s:0.9 consens.window=50,200",
                  "runs=10"),
              new Study(
                  "changed",
                  "cell",
                  "protocol=consens-ir duration=70000s warmup=50000s consens.target=0.9"
                      + " consens.schedule=40000s:0.8",
                  "runs=10")),
          Stream.of(delay(), consistency(), hits(), earlyAnswers(), mdt())
              .flatMap(List::stream)
              .toList());

  private ConsensPaper() {}

  private static List<Claim> delay() {
    return List.of(
        new Claim(
            "7",
            "UIR has less delay than IR",
            study ->
                everywhere(
                    study, at -> at.protocol("uir").delay().below(at.protocol("ir").delay()))),
        new Claim(
            "7",
            "UIR has less delay than ConSens-IR",
            study ->
                everywhere(
                    study,
                    at -> at.protocol("uir").delay().below(strict(at, "consens-ir").delay()))),
        new Claim(
            "7",
            "ConSens-IR has less delay than IR",
            study ->
                everywhere(
                    study,
                    at -> strict(at, "consens-ir").delay().below(at.protocol("ir").delay()))),
        new Claim(
            "7",
            "ConSens-UIR has less delay than UIR",
            study ->
                everywhere(
                    study,
                    at -> strict(at, "consens-uir").delay().below(at.protocol("uir").delay()))),
        new Claim(
            "7",
            "IR's delay falls as updates get more frequent",
            study ->
                ends(
                    study.apply("updates").protocol("ir"),
                    UPDATE,
                    (often, rarely) -> often.delay().below(rarely.delay()))),
        new Claim(
            "7",
            "IR's delay falls as queries get more frequent",
            study ->
                ends(
                    study.apply("queries").protocol("ir"),
                    QUERY,
                    (often, rarely) -> often.delay().below(rarely.delay()))),
        new Claim(
            "7",
            "ConSens-IR is faster at target 0.7 than at 0.9",
            study ->
                all(
                    study
                        .apply("queries")
                        .each(
                            QUERY,
                            at ->
                                lax(at, "consens-ir")
                                    .delay()
                                    .below(strict(at, "consens-ir").delay())))),
        new Claim(
            "7",
            "The target moves ConSens-UIR's delay by under 5%",
            study ->
                everywhere(
                    study,
                    at ->
                        lax(at, "consens-uir")
                            .delay()
                            .savingOn(strict(at, "consens-uir").delay())
                            .atMost(SIMILAR_DELAY))));
  }

  private static List<Claim> consistency() {
    Function<Grid, Series> gap =
        at -> at.get(QueryMetrics.STALE).map(stale -> Math.abs(stale - 0.1));
    return List.of(
        new Claim(
            "8",
            "Consistency settles within 0.02 of each target",
            study ->
                all(
                    study
                        .apply("targets")
                        .where(WINDOW, "100")
                        .each(
                            TARGET,
                            at ->
                                isOnTarget(at, 1 - Double.parseDouble(at.values(TARGET).get(0)))))),
        new Claim(
            "8", "It follows a change of target", study -> isOnTarget(study.apply("changed"), 0.2)),
        new Claim(
            "§3.2",
            "At target 0.9, 90 of any 100 answers are fresh",
            study ->
                study
                    .apply("targets")
                    .where(WINDOW, "100")
                    .where(TARGET, "0.9")
                    .get(QueryMetrics.WORST_WINDOW)
                    .atMost(10)),
        new Claim(
            "§4.2",
            "A window of 50 follows a change sooner than one of 200",
            study ->
                ends(
                    study.apply("change"),
                    WINDOW,
                    (small, large) -> gap.apply(small).below(gap.apply(large)))),
        new Claim(
            "§4.2",
            "A window of 50 ends further from the target",
            study ->
                ends(
                    study.apply("targets").where(TARGET, "0.9"),
                    WINDOW,
                    (small, large) -> gap.apply(small).above(gap.apply(large)))));
  }

  private static List<Claim> hits() {
    return List.of(
        new Claim(
            "9",
            "ConSens-UIR's hit ratio is within 0.02 of UIR's",
            study ->
                all(
                    study
                        .apply("updates")
                        .each(
                            UPDATE,
                            at ->
                                strict(at, "consens-uir")
                                    .hits()
                                    .near(at.protocol("uir").hits(), SIMILAR_RATIO)))),
        new Claim(
            "9",
            "ConSens-IR's hit ratio is below IR's",
            study ->
                all(
                    study
                        .apply("updates")
                        .each(
                            UPDATE,
                            at ->
                                strict(at, "consens-ir").hits().below(at.protocol("ir").hits())))));
  }

  private static List<Claim> earlyAnswers() {
    Metric lazy = QueryMetrics.LAZY;
    Metric early = QueryMetrics.OPPORTUNISTIC;
    return List.of(
        new Claim(
            "10",
            "ConSens-UIR is less lazy as updates get rarer",
            study ->
                ends(
                    strict(study.apply("updates"), "consens-uir"),
                    UPDATE,
                    (often, rarely) -> rarely.get(lazy).below(often.get(lazy)))),
        new Claim(
            "10",
            "ConSens-IR is laziest at middling update intervals",
            study -> peaks(lax(study.apply("updates"), "consens-ir"), lazy)),
        new Claim(
            "10",
            "ConSens-IR is lazier at the lower target",
            study ->
                all(
                    study
                        .apply("queries")
                        .each(
                            QUERY,
                            at ->
                                lax(at, "consens-ir")
                                    .get(lazy)
                                    .above(strict(at, "consens-ir").get(lazy))))),
        new Claim(
            "11",
            "ConSens-UIR is more opportunistic as updates get rarer",
            study ->
                ends(
                    strict(study.apply("updates"), "consens-uir"),
                    UPDATE,
                    (often, rarely) -> rarely.get(early).above(often.get(early)))),
        new Claim(
            "11",
            "ConSens-IR is more opportunistic at the lower target",
            study ->
                all(
                    study
                        .apply("queries")
                        .each(
                            QUERY,
                            at ->
                                lax(at, "consens-ir")
                                    .get(early)
                                    .above(strict(at, "consens-ir").get(early))))));
  }

  private static List<Claim> mdt() {
    BiFunction<Grid, String, Series> gain =
        (at, scheme) -> strict(at, scheme).delay().minus(strict(at, scheme + "-mdt").delay());
    return List.of(
        new Claim(
            "12",
            "MDT lowers IR's delay",
            study ->
                everywhere(
                    study, at -> at.protocol("ir-mdt").delay().below(at.protocol("ir").delay()))),
        new Claim(
            "12",
            "MDT lowers UIR's delay",
            study ->
                everywhere(
                    study, at -> at.protocol("uir-mdt").delay().below(at.protocol("uir").delay()))),
        new Claim(
            "12",
            "MDT helps IR more than UIR",
            study -> everywhere(study, at -> gain.apply(at, "ir").above(gain.apply(at, "uir")))),
        new Claim(
            "13",
            "MDT lowers ConSens-IR's delay",
            study ->
                everywhere(
                    study,
                    at ->
                        strict(at, "consens-ir-mdt")
                            .delay()
                            .below(strict(at, "consens-ir").delay()))),
        new Claim(
            "13",
            "MDT moves ConSens-UIR's delay by under 5%",
            study ->
                everywhere(
                    study,
                    at ->
                        strict(at, "consens-uir-mdt")
                            .delay()
                            .savingOn(strict(at, "consens-uir").delay())
                            .atMost(SIMILAR_DELAY))));
  }

  private static Finding everywhere(Function<String, Grid> study, Function<Grid, Finding> test) {
    return all(
        Stream.concat(
            study.apply("updates").each(UPDATE, test), study.apply("queries").each(QUERY, test)));
  }

  private static Finding ends(Grid grid, String key, BiFunction<Grid, Grid, Finding> test) {
    return test.apply(grid.first(key), grid.last(key));
  }

  private static Finding peaks(Grid grid, Metric metric) {
    Series middle = grid.where(UPDATE, "10s").get(metric);
    return all(
        Stream.of(
            middle.above(grid.first(UPDATE).get(metric)),
            middle.above(grid.last(UPDATE).get(metric))));
  }

  private static Finding isOnTarget(Grid at, double stale) {
    Series measured = at.get(QueryMetrics.STALE);
    return measured.near(measured.map(any -> stale), SIMILAR_RATIO);
  }

  private static Grid strict(Grid at, String protocol) {
    return at.protocol(protocol).where(TARGET, "0.9");
  }

  private static Grid lax(Grid at, String protocol) {
    return at.protocol(protocol).where(TARGET, "0.7");
  }
}
