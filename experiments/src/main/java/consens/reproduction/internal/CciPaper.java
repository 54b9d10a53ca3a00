package consens.reproduction.internal;

import static consens.reproduction.internal.Finding.all;

import consens.audit.internal.CostMeter;
import consens.metric.Metric;
import consens.reproduction.internal.Paper.Claim;
import consens.reproduction.internal.Paper.Study;
import consens.vehicular.internal.CostModel;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Figures 1, 3 and 5 to 10 of the paper on cooperative cache invalidation. */
final class CciPaper {
  private static final String UPDATE = "workload.update-interval";
  private static final String QUERY = "workload.query-interval";
  private static final String SIZE = "workload.item-size";
  private static final String SPEED = "mobility.speed";
  private static final String INTERVAL = "ir.interval";
  private static final String LONG = "duration=5h warmup=3h runs=10 ";
  private static final String FULL_UPDATES = "=1s,5s,10s,50s,100s,1000s";

  /** The studies with a query every 10 s and every 100 s. */
  private static final List<String> PACES = List.of("busy", "calm");

  static final Paper PAPER =
      new Paper(
          "cci",
          "Lim, Yu and Das, \"Cache invalidation strategies for Internet-based vehicular ad hoc"
              + " networks\" (2012)",
          List.of(
              new Study(
                  "speeds",
                  "roadside",
                  "duration=3h warmup=100min protocol=ets,eas nodes=50 mobility.length=3750m"
                      + " workload.query-interval=50s workload.update-interval=10s"
                      + " ir.interval=10s,20s mobility.speed=20km/h,100km/h",
                  LONG + "mobility.speed=20km/h,40km/h,60km/h,80km/h,100km/h"),
              new Study(
                  "busy",
                  "roadside",
                  "duration=40min warmup=20min " + UPDATE + "=1s,10s,100s",
                  LONG + UPDATE + FULL_UPDATES),
              new Study(
                  "calm",
                  "roadside",
                  "duration=4h warmup=3h " + QUERY + "=100s " + UPDATE + "=1s,10s,100s",
                  LONG + UPDATE + FULL_UPDATES),
              new Study(
                  "sizes",
                  "roadside",
                  "duration=25min warmup=18min workload.item-size=1KiB,50KiB",
                  LONG + "workload.item-size=1KiB,10KiB,50KiB,100KiB,500KiB")),
          Stream.of(mobility(), model(), delayAndHits(), costsAndHeadlines())
              .flatMap(List::stream)
              .toList());

  private CciPaper() {}

  private static List<Claim> mobility() {
    Function<Grid, Series> missed = at -> at.protocol("ets").get("handoff_before_report_ratio");
    BiFunction<Grid, String, Series> traffic =
        (at, protocol) -> at.protocol(protocol).last(INTERVAL).get(CostMeter.INVALIDATIONS);
    return List.of(
        new Claim(
            "1",
            "Faster vehicles hand off before more IRs",
            study ->
                all(
                    study
                        .apply("speeds")
                        .each(
                            INTERVAL,
                            at ->
                                missed
                                    .apply(at.last(SPEED))
                                    .above(missed.apply(at.first(SPEED)))))),
        new Claim(
            "1",
            "A longer IR interval makes that worse",
            study ->
                all(
                    study
                        .apply("speeds")
                        .each(
                            SPEED,
                            at ->
                                missed
                                    .apply(at.last(INTERVAL))
                                    .above(missed.apply(at.first(INTERVAL)))))),
        new Claim(
            "1",
            "EAS's IR traffic grows with speed",
            study ->
                traffic
                    .apply(study.apply("speeds").last(SPEED), "eas")
                    .above(traffic.apply(study.apply("speeds").first(SPEED), "eas"))),
        new Claim(
            "1",
            "ETS's IR traffic grows by under 5%",
            study ->
                traffic
                    .apply(study.apply("speeds").first(SPEED), "ets")
                    .savingOn(traffic.apply(study.apply("speeds").last(SPEED), "ets"))
                    .atMost(0.05)));
  }

  /** The model is exact, and the same on both channels. */
  private static List<Claim> model() {
    return List.of(
        new Claim(
            "3",
            "Model: ECCI costs less than CCI",
            study ->
                exact(cost(0.1, 0.1, 0.05).totalCost())
                    .below(exact(cost(0.1, 0.1, 0).totalCost()))),
        new Claim(
            "3",
            "Model: updates raise the cost more than queries",
            study ->
                exact(cost(0.1, 0.2, 0).totalCost()).above(exact(cost(0.2, 0.1, 0).totalCost()))),
        new Claim(
            "3, 6",
            "Model: CCI's hit ratio is within 0.05 of the simulated",
            study -> {
              Series simulated = study.apply("busy").where(UPDATE, "10s").protocol("cci").hits();
              return simulated.map(any -> cost(0.1, 0.1, 0).hit()).near(simulated, 0.05);
            }));
  }

  private static List<Claim> delayAndHits() {
    return List.of(
        new Claim(
            "5, 7",
            "CCI has less delay than PER",
            study ->
                everywhere(
                    study, at -> at.protocol("cci").delay().below(at.protocol("per").delay()))),
        new Claim(
            "5, 7",
            "CCI has less delay than EAS",
            study ->
                everywhere(
                    study, at -> at.protocol("cci").delay().below(at.protocol("eas").delay()))),
        new Claim(
            "5, 7",
            "ECCI has the least delay",
            study -> everywhere(study, CciPaper::ecciIsFastest)),
        new Claim(
            "5",
            "CCI's delay falls as updates get rarer",
            study ->
                all(
                    PACES.stream()
                        .map(study)
                        .map(
                            at ->
                                at.protocol("cci")
                                    .last(UPDATE)
                                    .delay()
                                    .below(at.protocol("cci").first(UPDATE).delay())))),
        new Claim(
            "6, 8",
            "CCI has more hits than PER",
            study ->
                everywhere(study, at -> paperHits(at, "cci").above(at.protocol("per").hits()))),
        new Claim(
            "6, 8, 9",
            "ECCI has more hits than CCI",
            study -> everywhere(study, at -> paperHits(at, "ecci").above(paperHits(at, "cci")))),
        new Claim(
            "9",
            "ECCI has the least delay at every item size",
            study -> all(study.apply("sizes").each(SIZE, CciPaper::ecciIsFastest))),
        new Claim(
            "9",
            "Its lead over no cache grows with the size",
            study ->
                lead(study.apply("sizes").last(SIZE))
                    .above(lead(study.apply("sizes").first(SIZE)))));
  }

  private static List<Claim> costsAndHeadlines() {
    Metric messages = CostMeter.MESSAGES;
    return List.of(
        new Claim(
            "10",
            "PER takes six messages a query, to within 0.1",
            study ->
                everywhere(
                    study,
                    at ->
                        at.protocol("per")
                            .get(messages)
                            .map(count -> Math.abs(count - 6))
                            .atMost(0.1))),
        new Claim(
            "10",
            "CCI takes fewer messages than PER",
            study ->
                everywhere(
                    study,
                    at ->
                        at.protocol("cci").get(messages).below(at.protocol("per").get(messages)))),
        new Claim(
            "10",
            "EAS takes the most at intervals of 100 s and 10 s",
            study -> {
              Grid at = study.apply("calm").where(UPDATE, "10s");
              return all(
                  Stream.of("no-cache", "per", "cci", "ecci")
                      .map(
                          other ->
                              at.protocol("eas")
                                  .get(messages)
                                  .above(at.protocol(other).get(messages))
                                  .at(other)));
            }),
        new Claim(
            "abstract",
            "Up to 69% less delay than PER or EAS",
            study ->
                best(
                        study,
                        (at, prior) ->
                            at.protocol("ecci").delay().savingOn(at.protocol(prior).delay()))
                    .atLeast(0.69)),
        new Claim(
            "abstract",
            "Up to 57 points more hits than PER or EAS",
            study ->
                best(study, (at, prior) -> paperHits(at, "ecci").minus(at.protocol(prior).hits()))
                    .atLeast(0.57)));
  }

  private static Finding ecciIsFastest(Grid at) {
    Series rival =
        Stream.of("no-cache", "per", "eas", "cci")
            .map(other -> at.protocol(other).delay())
            .min(Comparator.comparingDouble(Series::mean))
            .orElseThrow();
    return at.protocol("ecci").delay().below(rival);
  }

  private static Series lead(Grid at) {
    return at.protocol("no-cache").delay().minus(at.protocol("ecci").delay());
  }

  private static Series paperHits(Grid at, String protocol) {
    return at.protocol(protocol)
        .get("paper_local_hit_ratio")
        .minus(at.protocol(protocol).get("paper_remote_hit_ratio").map(value -> -value));
  }

  private static Finding everywhere(Function<String, Grid> study, Function<Grid, Finding> test) {
    return all(
        PACES.stream()
            .flatMap(
                pace -> study.apply(pace).each(UPDATE, test).map(finding -> finding.at(pace))));
  }

  /** The largest advantage anywhere on the grid. */
  private static Series best(
      Function<String, Grid> study, BiFunction<Grid, String, Series> advantage) {
    return PACES.stream()
        .map(study)
        .flatMap(grid -> grid.values(UPDATE).stream().map(update -> grid.where(UPDATE, update)))
        .flatMap(at -> Stream.of("per", "eas").map(prior -> advantage.apply(at, prior)))
        .max(Comparator.comparingDouble(Series::mean))
        .orElseThrow();
  }

  private static CostModel cost(double queryRate, double updateRate, double agentCache) {
    return new CostModel(
        new CostModel.Load(queryRate, updateRate, 0.8, 0.05, 7),
        new CostModel.Caches(0.05, agentCache),
        new CostModel.Links(1, 10, 5, 25, 25, 10, 5));
  }

  private static Series exact(double value) {
    return new Series(value, value);
  }
}
