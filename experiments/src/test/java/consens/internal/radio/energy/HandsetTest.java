package consens.internal.radio.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.testing.Shell;
import consens.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Timelines of a 3G handset: 2 s at 0.53 W, 5 s at 0.7 W and 12 s at 0.35 W. The ideal cell takes
 * next to no time.
 */
class HandsetTest {
  private static final String CELL =
      Trial.SCRIPTED
          + "energy.profile=3g nodes=1 radio.bit-rate=1Gbps duration=100s workload.item-size=100B"
          + " protocol=no-cache ";
  private static final double LONE = 8.76;

  @ParameterizedTest
  @CsvSource({
    // In the first tail: no wait, and both tails start again.
    "100B, 6, 6, 2.1",
    // In the second a short reply needs no promotion, and only that tail starts again.
    "100B, 10, 10, 0.7",
    // A long one does: 1.5 s at 0.55 W and both tails, in place of the 10 s that were left.
    "1000B, 10, 11.5, 5.025",
    "100B, 30, 32, 8.76"
  })
  void aSecondPollMeetsTheStateThatTheFirstLeft(
      String size, double asked, double answered, double moreJoules) {
    Trial trial =
        new Trial(CELL + "workload.item-size=" + size).at(1).query(0, 0).at(asked).query(0, 1);
    assertThat(trial.get("energy_per_node_j")).isCloseTo(LONE + moreJoules, within(1e-3));
    assertThat(trial.last().time()).isCloseTo(answered, within(1e-3));
    assertThat(trial.get("uplinks_per_query")).isEqualTo(1);
  }

  @Test
  void aHandsetThatListensDrawsItsActivePowerAndOneThatDozesBetweenReportsNextToNothing() {
    assertThat(new Trial(CELL + "protocol=shared-poll").get("energy_per_node_j"))
        .isCloseTo(70, within(1e-6));
    Trial reports = new Trial(CELL + "protocol=ir warmup=30s");
    assertThat(reports.get("energy_per_node_j")).isBetween(1e-9, 0.01);
    assertThat(reports.get("reports_missed_ratio")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"centre", "row"})
  void aDozingHandsetIsPagedForAPacket(String layout) {
    Trial trial =
        new Trial(
            CELL
                + "protocol=cbr stations.layout="
                + layout
                + " backbone.hop-delay=0 backbone.bit-rate=1Gbps"
                + " traffic.flows=from=server,to=0,start=1s,stop=1.1s");
    assertThat(trial.get("packet_delay_mean_s")).isCloseTo(2, within(1e-3));
    assertThat(trial.get("energy_per_node_j")).isCloseTo(LONE, within(1e-3));
  }

  @Test
  void lteDrawsMoreAtAHigherRate() {
    Trial trial =
        new Trial(
                CELL
                    + "energy.profile=lte radio.bit-rate=8Mbps workload.item-size=10MB"
                    + " workload.timeout=60s request.timeout=30s")
            .at(0)
            .query(0, 0);
    assertThat(trial.get("energy_per_node_j"))
        .isCloseTo(
            0.26 * 1.21 + 10 * (1.2 + 8 * 0.05197) + 10 * 1.06 + (100 - 20.26) * 0.594 * 43 / 1280,
            within(1e-3));
  }

  @Test
  void theVariantIsRunOnlyOnRequest() {
    assertThat(Shell.run("run cellular-vs-manet --dry-run").out()).doesNotContain("3g");
    assertThat(Shell.run("run cellular-vs-manet --dry-run --set variant=3g").out())
        .contains("energy.profile = \"3g\"");
  }
}
