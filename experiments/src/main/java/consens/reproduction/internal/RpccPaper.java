package consens.reproduction.internal;

import static consens.reproduction.internal.Finding.all;

import consens.audit.internal.CostMeter;
import consens.audit.internal.QueryMetrics;
import consens.metric.Metric;
import consens.reproduction.internal.Paper.Claim;
import consens.reproduction.internal.Paper.Study;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Figures 4 and 5 of the relay-peer paper. */
final class RpccPaper {
  private static final String CACHE = "cache.size";
  private static final String HOPS = "rpcc.hops";
  private static final List<String> LEVELS =
      List.of("rpcc-strong", "rpcc-delta", "rpcc-weak", "rpcc-hybrid");

  static final Paper PAPER =
      new Paper(
          "rpcc",
          "Cao et al., \"Data consistency for cooperative caching in mobile environments\" (2007)",
          List.of(
              new Study(
                  "caches",
                  "manet",
                  "duration=150min warmup=1h cache.size=5,20",
                  "duration=5h warmup=1h runs=10 cache.size=5,10,15,20,30"),
              new Study(
                  "hops",
                  "manet",
                  "duration=150min warmup=1h protocol=rpcc-strong rpcc.hops=1,3,7",
                  "duration=5h warmup=1h runs=10 rpcc.hops=1,2,3,4,5,6,7")),
          List.of(
              new Claim(
                  "4",
                  "RPCC sends fewer messages than pull",
                  study -> against(study, "pull", CostMeter.MESSAGES)),
              new Claim(
                  "4",
                  "RPCC puts fewer bytes on the air than pull",
                  study -> against(study, "pull", CostMeter.BYTES)),
              new Claim(
                  "4",
                  "RPCC has less delay than push",
                  study -> against(study, "push", QueryMetrics.DELAY_MEAN)),
              new Claim(
                  "4",
                  "As captioned: RPCC sends fewer messages than push",
                  study -> against(study, "push", CostMeter.MESSAGES)),
              new Claim(
                  "4",
                  "As captioned: RPCC has less delay than pull",
                  study -> against(study, "pull", QueryMetrics.DELAY_MEAN)),
              new Claim(
                  "5",
                  "A wider flood makes more relays",
                  study -> widening(study, "relay_roles_per_node", Series::above)),
              new Claim(
                  "5",
                  "A wider flood lowers the messages, as push does",
                  study -> widening(study, CostMeter.MESSAGES.name(), Series::below)),
              new Claim(
                  "5",
                  "A wider flood raises the delay, as push does",
                  study -> widening(study, QueryMetrics.DELAY_MEAN.name(), Series::above))));

  private RpccPaper() {}

  private static Finding against(Function<String, Grid> study, String baseline, Metric metric) {
    return all(
        LEVELS.stream()
            .flatMap(
                level ->
                    study
                        .apply("caches")
                        .each(
                            CACHE,
                            at ->
                                at.protocol(level)
                                    .get(metric)
                                    .below(at.protocol(baseline).get(metric))
                                    .at(level))));
  }

  private static Finding widening(
      Function<String, Grid> study, String metric, BiFunction<Series, Series, Finding> test) {
    return test.apply(
        study.apply("hops").last(HOPS).get(metric), study.apply("hops").first(HOPS).get(metric));
  }
}
