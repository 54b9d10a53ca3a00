package consens.internal.protocols.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import consens.api.ProtocolCheck;
import consens.internal.stack.param.LayeredSettings;
import consens.protocol.Guarantee;
import consens.protocol.ProtocolModel;
import consens.protocol.Query.Answer;
import consens.testing.Trial;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The baselines in which the client asks. A 40 KiB item takes 0.854 s to send. */
class PollingTest {
  private static final double ITEM = 40_980 * 8 / 384e3;
  private static final String CELL = Trial.SCRIPTED + "nodes=5 duration=100s ";

  @Test
  void oneBroadcastServesAllWhoAskedAndRefreshesThoseWhoHoldTheItem() {
    Trial trial =
        new Trial(CELL + "protocol=shared-poll")
            .at(1)
            .query(0, 7)
            .query(1, 7)
            .query(2, 7)
            .at(5)
            .update(7)
            .query(0, 7)
            .at(10)
            .query(1, 7)
            .query(3, 7)
            .at(20);
    assertThat(trial.answers)
        .extracting(Trial.Answered::how)
        .containsExactly(
            Answer.DOWNLOADED,
            Answer.DOWNLOADED,
            Answer.DOWNLOADED,
            Answer.DOWNLOADED,
            Answer.CACHED,
            Answer.DOWNLOADED);
    assertThat(trial.answers.get(2).time()).isCloseTo(1 + ITEM, within(1e-6));
    assertThat(trial.answers.get(4).version()).isEqualTo(1);
    assertThat(trial.get("frames_sent")).isEqualTo(6 + 3 * 28 + 1);
  }

  @ParameterizedTest
  @CsvSource({"refresh, false, 1, 0", "refresh, true, 2, 1", "none, false, 2, 0"})
  void anItemOnItsWayAnswersNoLaterQueryButSparesItADownload(
      String snoop, boolean updated, int broadcasts, int version) {
    Trial trial =
        new Trial(CELL + "protocol=shared-poll cache.snoop=" + snoop)
            .at(1)
            .query(0, 7)
            .at(1.2)
            .update(updated ? 7 : 8)
            .at(1.4)
            .query(1, 7)
            .at(20);
    assertThat(trial.last().time()).isCloseTo(1 + broadcasts * ITEM, within(0.002));
    assertThat(trial.last().version()).isEqualTo(version);
  }

  @Test
  void sharedPollIsNeverStaleUnderTheKitsFaults() {
    ProtocolModel model = (ProtocolModel) Trial.CATALOG.models().find("shared-poll").orElseThrow();
    assertThat(model.configure(LayeredSettings.of()).guarantee()).isSameAs(Guarantee.fresh());
    Stream.of("none", "all", "refresh")
        .forEach(snoop -> ProtocolCheck.of(model).set("cache.snoop", snoop).run());
  }

  @Test
  void sharedPollMeetsItsTargetInTheDefaultRadioCell() {
    Trial trial = new Trial("protocol=shared-poll warmup=40000s");
    assertThat(trial.get("delay_mean_s")).isLessThanOrEqualTo(0.55);
    assertThat(trial.get("answered_ratio")).isEqualTo(1);
    assertThat(trial.get("stale_ratio")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "no-cache, 0.05",
    "per, 0.05",
    "ttl, 0.05",
    "shared-poll cache.snoop=none, 0.05",
    "shared-poll, 0.8",
    "per poll.doze=false, 0.8",
    "per workload.sources=nodes, 0.8",
    "per network=manet, 0.8"
  })
  void aClientWithNothingToListenForDozes(String protocol, double watts) {
    Trial trial =
        new Trial(CELL + "mobility.layout=circle workload.item-size=1B protocol=" + protocol)
            .at(1)
            .query(0, 3);
    assertThat(trial.get("energy_per_query_j")).isCloseTo(5 * 100 * watts, withinPercentage(0.01));
  }

  @Test
  void aReplyThatWasOnlyQueuedIsBookedAsQueueing() {
    Trial trial = new Trial(CELL + "protocol=per").at(1);
    IntStream.range(0, 5).forEach(node -> trial.query(node, node));
    assertThat(trial.get("uplinks_per_query")).isGreaterThan(1.3);
    assertThat(trial.get("wait_retry_s")).isZero();
    assertThat(trial.get("wait_queue_s")).isCloseTo(2 * ITEM, within(1e-6));
  }

  @Test
  void theTimeOutLearnsHowLongTheQueueIs() {
    String cell = "protocol=per duration=15000s warmup=5000s request.adaptive=";
    Trial adaptive = new Trial(cell + true);
    assertThat(adaptive.get("uplinks_per_query")).isLessThan(1.06);
    assertThat(adaptive.get("wait_retry_s")).isLessThan(0.15);
    assertThat(new Trial(cell + false).get("uplinks_per_query")).isGreaterThan(1.25);
  }

  @Test
  void repeatsOutlastAFade() {
    String cell =
        "protocol=per workload.item-size=100B workload.query-interval=10s duration=1000s"
            + " mac.retry-delay=";
    assertThat(new Trial(cell + "50ms").get("delay_p99_s")).isLessThan(0.2);
    assertThat(new Trial(cell + "0s").get("delay_p99_s")).isGreaterThan(2);
  }

  @Test
  void routesOutliveTheGapBetweenReads() {
    String manet =
        "protocol=pull network=manet nodes=50 mobility.width=1500 mobility.height=1500"
            + " mobility.min-speed=1 mobility.max-speed=5 workload.item-size=1KiB"
            + " workload.query-interval=20s workload.update-interval=2min cache.size=10"
            + " duration=20min";
    assertThat(new Trial(manet).get("delay_p50_s")).isLessThan(0.1);
  }

  @Test
  void aBroadcastForAnotherDoesNotStretchTheTimeOut() {
    Trial trial = new Trial("protocol=shared-poll channel=ideal loss.rate=0.3 duration=10000s");
    // Half of the polls get a reply, and some twenty fit the time-out.
    assertThat(trial.get("answered_ratio")).isGreaterThan(0.999);
  }
}
