package consens.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.internal.caching.audit.QueryMetrics;
import consens.internal.caching.run.CachingRun;
import consens.internal.lab.simulation.GroupSpec;
import consens.internal.lab.simulation.Run;
import consens.internal.lab.simulation.Setup;
import consens.internal.stack.metric.Measurements;
import consens.internal.stack.metric.Timeline;
import consens.internal.stack.param.Setting;
import consens.internal.stack.world.Presence;
import consens.kernel.Time;
import consens.testing.Jumps;
import consens.testing.Trial;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The meters at the edges: of the period, of a group, and of a node's time in use. */
class MetersTest {
  private static final String CELL = Trial.SCRIPTED + "nodes=2 workload.item-size=100B ";

  private static Trial asleep(Trial trial, int node, boolean asleep) {
    trial.run.world().presence().set(node, Presence.Outage.ASLEEP, asleep);
    return trial;
  }

  @Test
  void onlyTheEnergyAndAirtimeOfThePeriodCount() {
    Trial trial =
        new Trial(CELL + "protocol=per poll.doze=false energy.receive=0.8W warmup=10s duration=30s")
            .at(1)
            .query(0, 1)
            .at(20)
            .query(0, 2)
            .at(31)
            .query(0, 3);
    assertThat(trial.get("energy_per_query_j")).isCloseTo(2 * 20 * 0.8, within(1e-9));
    assertThat(trial.get("energy_per_node_j")).isCloseTo(20 * 0.8, within(1e-9));
    assertThat(trial.get("uplinks_per_query")).isEqualTo(1);
    assertThat(trial.get("messages_per_query")).isEqualTo(2);
    assertThat(trial.get("downlink_utilization")).isCloseTo(120 * 8 / 384e3 / 20, within(1e-9));
  }

  @Test
  void onlyTheBusyTimeOfThePeriodCounts() {
    Trial trial =
        new Trial(
            "protocol=cbr network=manet routing.model=none channel=ideal nodes=2"
                + " mobility.model=static mobility.layout=line traffic.payload=1000B"
                + " traffic.interval=40ms warmup=4s duration=8s");
    assertThat(trial.get("channel_utilization")).isCloseTo(0.1, within(1e-9));
    assertThat(trial.get("packets_sent")).isEqualTo(100);
    assertThat(trial.get("throughput_bps")).isEqualTo(200_000);
    assertThat(trial.results().delays().orElseThrow().counts()).containsExactly(100L);
    assertThat(trial.get("transmitted_ratio")).isNaN();
    assertThat(trial.run.world().now())
        .as("nothing was on its way at the end")
        .isEqualTo(8 * Time.SECOND);
  }

  @Test
  void aPacketThatArrivesTwiceCountsOnceAndOneThatIsLostEndsTheRunAfterTheDrain() {
    String flow =
        "protocol=cbr network=manet channel=ideal nodes=2 mobility.model=static"
            + " mobility.layout=line traffic.interval=1d duration=8s ";
    assertThat(new Trial(flow + "faults.duplicate=1").get("delivery_ratio")).isEqualTo(1);
    Trial lost = new Trial(flow + "loss.rate=1");
    assertThat(lost.get("packet_delay_p50_s")).isNaN();
    assertThat(lost.run.world().now()).isEqualTo(9 * Time.SECOND);
  }

  @Test
  void aReceptionFromBeyondTheRangeIsNotDelivered() {
    // Node 1 is in range and node 2 is not. Fading lets both hear some broadcasts.
    Trial trial =
        Jumps.trial(
            "protocol=beacon network=manet routing.model=none radio.fading=rayleigh"
                + " traffic.senders=1 duration=300s",
            new double[] {0},
            new double[] {240},
            new double[] {260});
    assertThat(trial.get("frames_received_beyond_range")).isGreaterThan(50);
    assertThat(trial.get("delivery_ratio"))
        .isEqualTo(trial.get("frames_received") / trial.get("frames_sent"));
  }

  @Test
  void aReportIsMissedOnlyByANodeInUse() {
    // IRs go at 0, 20, ... 80 s. Node 0 sleeps through two, and node 1 is out of reach for one.
    Trial trial = new Trial(CELL + "protocol=ir duration=100.5s").at(10);
    asleep(asleep(trial, 0, true).at(50), 0, false).offAir(1, true).at(70).offAir(1, false);
    assertThat(trial.get("reports_missed_ratio")).isEqualTo(1 / 8.0);
  }

  @Test
  void aReportThatBeganBeforeANodeWokeIsNotItsToMiss() {
    Trial trial =
        asleep(
                new Trial(
                        CELL
                            + "protocol=ir network=roadside mobility.layout=point warmup=10s"
                            + " duration=30s")
                    .at(10),
                0,
                true)
            .at(20.000_001);
    assertThat(asleep(trial, 0, false).get("reports_missed_ratio")).isZero();
  }

  @Test
  void eachGroupHasItsOwnFiguresAndTimeline() {
    Setting one = new Setting("1", "test");
    Run run =
        new Setup(
                Trial.CATALOG,
                Setting.parseAll((CELL + "nodes=3 protocol=per duration=10s").split(" ")),
                List.of(
                    new GroupSpec("first", one, Map.of()), new GroupSpec("second", one, Map.of())))
            .start(1);
    IntStream.of(0, 1, 1, 2, 2, 2).forEach(node -> ((CachingRun) run.application()).query(node, 7));
    Measurements all = run.finish();
    assertThat(all.get(QueryMetrics.QUERIES)).hasValue(6);
    assertThat(all.timelines()).extracting(Timeline::group).containsExactly("first", "second", "");
    assertThat(all.delays().orElseThrow().counts().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(6);
    Map<String, Measurements> groups = run.application().measureGroups();
    assertThat(groups.keySet()).containsExactly("first", "second", "other nodes");
    assertThat(groups.values())
        .extracting(group -> group.get(QueryMetrics.QUERIES).orElseThrow())
        .containsExactly(1.0, 2.0, 3.0);
    assertThat(new Trial(CELL + "duration=1s").run.application().measureGroups()).isEmpty();
  }

  @Test
  void aQueryThatIsOpenAtTheEndIsWaitedFor() {
    Trial trial = new Trial(CELL + "protocol=ir duration=30s").at(29).query(0, 1);
    assertThat(trial.get("answered_ratio")).isEqualTo(1);
    assertThat(trial.get("delay_mean_s")).isGreaterThan(11);
  }

  @Test
  void theBusyRatioCountsANodeOnlyInThePeriodAndOnTheAir() {
    // Each 100 ms, nodes 0 and 1 are busy for 192 us and 1,000 B at 2 Mb/s. Node 2 hears nothing,
    // and counts for half of the time.
    Trial trial =
        Jumps.trial(
            "protocol=beacon network=manet routing.model=none traffic.senders=1"
                + " traffic.interval=100ms traffic.jitter=0 traffic.payload=964B warmup=10s"
                + " duration=30s",
            new double[] {0},
            new double[] {100},
            new double[] {5000});
    assertThat(trial.at(20).offAir(2, true).get("busy_ratio"))
        .isCloseTo(0.04192 * 2 / 2.5, within(1e-4));
  }
}
