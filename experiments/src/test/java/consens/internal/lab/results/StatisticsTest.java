package consens.internal.lab.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.internal.caching.audit.QueryMetrics;
import consens.internal.lab.scenario.Plan;
import consens.internal.stack.metric.Delays;
import consens.internal.stack.metric.Distribution;
import consens.internal.stack.metric.Period;
import consens.metric.Metric;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final Metric DELAY = QueryMetrics.DELAY_MEAN;
  private static final Metric AGE = QueryMetrics.STALE_AGE;
  private static final Plan.Row ROW = new Plan.Row("0", List.of(), List.of());

  private static PointSummary summarize(List<Map<String, Double>> runs) {
    return new Summarizer(List.of(DELAY, AGE, QueryMetrics.HIT)).summarize(ROW, runs.iterator());
  }

  @Test
  void intervalsUseStudentsT() {
    // The standard deviation is 2, and t is 4.303 for two degrees of freedom and 12.706 for one.
    assertThat(Estimate.of(8, 10, 12).orElseThrow().halfWidth().orElseThrow())
        .isCloseTo(4.303 * 2 / Math.sqrt(3), within(0.001));
    assertThat(Estimate.of(8, 10).orElseThrow().halfWidth().orElseThrow())
        .isCloseTo(12.706, within(0.001));
    assertThat(Estimate.of(8).orElseThrow().halfWidth()).isEmpty();
    assertThat(Estimate.of()).isEmpty();
  }

  @Test
  void eachMetricIsOverTheRunsThatHaveIt() {
    PointSummary point =
        summarize(
            List.of(
                Map.of(DELAY.name(), 8.0, "unknown", 1.0),
                Map.of(DELAY.name(), 10.0, AGE.name(), 5.0),
                Map.of()));
    assertThat(point.runs()).isEqualTo(3);
    assertThat(point.row()).isEqualTo(ROW);
    assertThat(point.meanOr(DELAY, -1)).isEqualTo(9);
    assertThat(point.get(DELAY).orElseThrow().halfWidth().orElseThrow())
        .isCloseTo(12.706, within(0.001));
    assertThat(point.get(AGE)).contains(new Estimate(5, OptionalDouble.empty()));
    assertThat(point.meanOr(QueryMetrics.HIT, -1)).isEqualTo(-1);
    assertThat(point.get(QueryMetrics.LAZY)).isEmpty();
    assertThat(summarize(List.of(Map.of(DELAY.name(), 8.0))).get(DELAY))
        .contains(new Estimate(8, OptionalDouble.empty()));
  }

  @Test
  void theOldestStaleAnswerIsNoMean() {
    assertThat(
            summarize(List.of(Map.of(AGE.name(), 9.0), Map.of(AGE.name(), 1.0)))
                .oldestStale()
                .orElseThrow()
                .mean())
        .isEqualTo(9);
    assertThat(summarize(List.of(Map.of())).oldestStale()).isEmpty();
  }

  @Test
  void delaysFallIntoFiftyBinsADecade() {
    Delays delays = new Delays();
    LongStream.of(0, 0, 990, 995, 1070).forEach(delays::add);
    assertThat(delays.distribution()).isEqualTo(new Distribution(2, 150, List.of(2L, 0L, 1L)));
    assertThat(Distribution.upperEdge(150)).isCloseTo(1e-6, within(1e-18));
    assertThat(delays.percentile(60)).isEqualTo(990e-9);
    assertThat(new Delays().distribution().counts()).isEmpty();
  }

  @Test
  void aPeriodHasItsStartButNotItsEnd() {
    Period period = new Period(10, 30);
    assertThat(LongStream.of(9, 10, 29, 30).mapToObj(period::contains))
        .containsExactly(false, true, true, false);
    assertThat(
            List.of(
                period.overlap(0, 15),
                period.overlap(25, 99),
                period.overlap(40, 50),
                period.length()))
        .containsExactly(5L, 5L, 0L, 20L);
  }
}
