package consens.internal.protocols.vehicular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import consens.internal.stack.world.World;
import consens.protocol.Query;
import consens.protocol.Query.Answer;
import consens.testing.Jumps;
import consens.testing.Shell;
import consens.testing.Trial;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoadsideTest {
  /** Three regions of one access point each, at 0, 700 and 1400 m. */
  private static final String REGIONS =
      "network=roadside channel=ideal stations.positions=0:0;700:0;1400:0 stations.per-region=1"
          + " workload.item-size=1kB duration=100s workload.query-interval=never"
          + " workload.update-interval=never ";

  private static Trial jumping(String settings, double[]... vehicles) {
    return Jumps.trial(REGIONS + settings, vehicles);
  }

  @ParameterizedTest
  @CsvSource({"no-cache,6", "per,6", "cci,5"})
  void aQueryTakesThePapersSixMessagesAndFourIfTheAgentValidates(String protocol, double messages) {
    Trial trial =
        jumping("protocol=" + protocol, new double[] {100}).at(1).query(0, 7).at(2).query(0, 7);
    assertThat(trial.get("messages_per_query")).isEqualTo(messages);
    assertThat(trial.get("registration_messages")).isZero();
  }

  @Test
  void theDelayOfADownloadIsTheSumOfItsLegs() {
    // A poll of 8 B and an item of 1,000 B, each with 28 B of headers, over the air and 30 hops.
    double expected = (36 + 1028) * 8 / 2e6 + 2 * 30 * 0.0005 + 30 * (36 + 1028) * 8 / 100e6;
    assertThat(
            jumping("protocol=no-cache", new double[] {100}).at(1).query(0, 7).get("delay_mean_s"))
        .isCloseTo(expected, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"pipelined, 1528", "store-and-forward, 15280"})
  void eachFurtherHopHoldsAFrameOrTheWholeItem(String forwarding, int heldBytes) {
    // 15,000 B are ten frames. The wires have 25 and 5 hops, and so 28 beyond their first.
    double air = (36 + 10 * 1536) * 8 / 2e6;
    double wires = 60 * 0.0005 + (30 * 36 + 2 * 15_280 + 28 * heldBytes) * 8 / 100e6;
    Trial trial =
        jumping(
                "protocol=no-cache workload.item-size=15000B backbone.forwarding=" + forwarding,
                new double[] {100})
            .at(1)
            .query(0, 7);
    assertThat(trial.get("delay_mean_s")).isCloseTo(air + wires, within(1e-8));
  }

  @Test
  void asPrintedAnAgentVouchesForACopyWhoseReportWentElsewhere() {
    Trial trial =
        jumping("protocol=cci cci.sponsors=false", new double[] {100, 10, 700})
            .at(1)
            .query(0, 7)
            .at(5)
            .update(7)
            .at(20)
            .query(0, 7)
            .at(21);
    assertThat(trial.last().stale()).isTrue();
    assertThat(trial.get("promise_violations")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"3,4", "1,7"})
  void aHandoffRegistersWithTheRegionAndANewRegionWithHome(int perRegion, int messages) {
    Trial trial =
        jumping("protocol=per stations.per-region=" + perRegion, new double[] {100, 10, 700});
    assertThat(trial.get("handoffs")).isEqualTo(1);
    assertThat(trial.get("registration_messages")).isEqualTo(messages);
  }

  @ParameterizedTest
  @CsvSource({"360,0", "370,0", "380,1"})
  void hysteresisKeepsANodeUntilItsStationIsOutOfReach(double x, int handoffs) {
    assertThat(jumping("protocol=per", new double[] {100, 10, x}).get("handoffs"))
        .isEqualTo(handoffs);
  }

  @Test
  void aRequestWaitsOutTheGapAndAReplyFollowsAVehicleThatHasMovedOn() {
    Trial gap =
        jumping("protocol=per handoff.gap=1s", new double[] {100, 10, 700})
            .at(10.2)
            .query(0, 7)
            .at(20);
    assertThat(gap.last().time()).isBetween(11.0, 11.05);
    Trial slow =
        jumping(
                "protocol=per backbone.gfa-server-hops=200 backbone.hop-delay=3ms",
                new double[] {100, 10, 700})
            .at(9.9)
            .query(0, 7);
    assertThat(slow.get("uplinks_per_query")).isEqualTo(1);
    assertThat(slow.get("messages_per_query")).isEqualTo(8);
  }

  @Test
  void anAgentDoesNotVouchAfterAHandoffBetweenRegions() {
    Trial trial =
        jumping("protocol=cci", new double[] {100, 10, 700})
            .at(1)
            .query(0, 7)
            .at(5)
            .update(7)
            .at(20)
            .query(0, 7)
            .at(21);
    assertThat(trial.last().version()).isEqualTo(1);
  }

  @Test
  void anAgentDoesNotVouchOnceTheVehiclesThatRegisteredAnItemHaveBeenAway() {
    Trial trial =
        jumping("protocol=cci", new double[] {100, 10, 700, 20, 100})
            .at(1)
            .query(0, 7)
            .at(15)
            .update(7)
            .at(30)
            .query(0, 7)
            .at(31);
    assertThat(trial.last().version()).isEqualTo(1);
  }

  @Test
  void anAgentDoesNotVouchForWhatItServedWithoutTheServerKnowing() {
    Trial trial =
        jumping("protocol=ecci", new double[] {100, 10, 700}, new double[] {100})
            .at(1)
            .query(0, 7)
            .at(5)
            .query(1, 7)
            .at(6);
    assertThat(trial.last().how()).isEqualTo(Answer.REMOTE);
    assertThat(trial.at(15).update(7).at(20).query(1, 7).at(21).last().version()).isEqualTo(1);
    assertThat(trial.get("paper_remote_hit_ratio")).isEqualTo(1 / 3.0);
  }

  @Test
  void withinTheLagOfAReportAnAgentStillVouches() {
    Trial trial =
        jumping("protocol=cci", new double[] {100})
            .at(1)
            .query(0, 7)
            .at(5)
            .update(7)
            .at(5.01)
            .query(0, 7)
            .at(5.03)
            .query(0, 7)
            .at(6);
    assertThat(trial.answers).extracting(Trial.Answered::stale).containsExactly(false, true, false);
    assertThat(trial.get("promise_violations")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"false, CACHED", "true, DOWNLOADED"})
  void anOutdatedCopyOfEasCanKeepItsPlace(boolean keeps, Query.Answer how) {
    Trial trial =
        jumping("protocol=eas cache.size=2 eas.keeps-invalid=" + keeps, new double[] {100});
    trial
        .at(1)
        .query(0, 6)
        .at(2)
        .query(0, 7)
        .at(3)
        .update(7)
        .at(4)
        .query(0, 8)
        .at(5)
        .query(0, 6)
        .at(6);
    assertThat(trial.last().how()).isEqualTo(how);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void easLearnsOfUpdatesFromReportsAndAtHandoffs(boolean keeps) {
    Trial trial =
        jumping(
                "protocol=eas handoff.gap=0 eas.keeps-invalid=" + keeps,
                new double[] {100, 20, 700})
            .at(1)
            .query(0, 7)
            .at(2)
            .update(7)
            .at(3)
            .query(0, 7)
            .at(4);
    assertThat(trial.last().version()).isEqualTo(1);
    // This report is still on the wire when the vehicle leaves the cell that it goes to.
    trial.at(19.999).update(7).at(20.01).query(0, 7);
    assertThat(trial.last().stale()).isTrue();
    trial.at(21).query(0, 7).at(22);
    assertThat(trial.last().version()).isEqualTo(2);
  }

  @Test
  void aPollThatIsRepeatedWhileItsItemIsOnTheWayBringsNoSecondCopy() {
    Trial trial =
        jumping("protocol=cci workload.item-size=2MB", new double[] {100}).at(1).query(0, 7);
    assertThat(trial.get("uplinks_per_query")).isGreaterThan(1);
    assertThat(trial.get("bytes_per_query")).isLessThan(2.1e6);
  }

  @Test
  void aConfirmationDoesNotBringBackACopyThatWasEvicted() {
    Trial trial =
        jumping("protocol=per cache.size=1", new double[] {100})
            .at(1)
            .query(0, 7)
            .at(2)
            .query(0, 8)
            .at(2.02)
            .query(0, 7)
            .at(3);
    assertThat(trial.answers)
        .extracting(Trial.Answered::how)
        .containsOnly(Answer.DOWNLOADED)
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"530, 790", "1100, 1100", "1800, 10"})
  void theDefaultAccessPointsReachEveryCornerOfAnAreaWithoutRoads(int width, int height) {
    Trial trial =
        new Trial(
            "protocol=no-cache network=roadside mobility.model=static nodes=100 duration=500s"
                + " workload.item-size=100B mobility.width="
                + width
                + " mobility.height="
                + height);
    assertThat(trial.get("answered_ratio")).isEqualTo(1);
  }

  @Test
  void cellsOnOneChannelInterfere() {
    String cells =
        "protocol=uir-mdt stations.layout=grid stations.spacing=500m duration=1500s nodes=60"
            + " radio.channels=";
    Trial shared = new Trial(cells + 1);
    Trial apart = new Trial(cells + 4);
    assertThat(shared.get("frames_collided")).isGreaterThan(10 * apart.get("frames_collided"));
    assertThat(apart.get("handoffs")).isPositive();
    assertThat(apart.get("answered_ratio")).isEqualTo(1);
  }

  @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
  void guaranteesHoldWithHandoffsLossAndUpdates(@ForAll long seed) {
    Random random = new Random(seed);
    UnaryOperator<String> pick = Trial.chooser(random);
    String protocol =
        random.nextBoolean()
            ? pick.apply("cci|ecci")
            : pick.apply(
                    "per|ets|uir|ir-mdt|consens-plus|rpcc-hybrid|pull|push rpcc.ttn=10s|oracle")
                + " network="
                + pick.apply("roadside|cellular");
    Trial trial =
        new Trial(
            String.join(
                " ",
                "duration=400s workload.items=6 workload.timeout=60s workload.query-interval=2s"
                    + " workload.update-interval=2s cache.size=4 mobility.width=2400",
                "mobility.height=200 mobility.min-speed=20 mobility.max-speed=150"
                    + " stations.layout=row stations.spacing=400 protocol="
                    + protocol,
                "seed=" + random.nextInt() + " nodes=" + pick.apply("2|4|12"),
                "stations.per-region=" + pick.apply("1|2"),
                "channel="
                    + pick.apply("radio|radio radio.shadowing=6dB radio.fading=rayleigh|ideal"),
                "backbone.hop-delay=" + pick.apply("0.5ms|40ms"),
                "workload.item-size=" + pick.apply("200B|5KiB"),
                "loss.rate=" + pick.apply("0|0.1|0.3 loss.model=gilbert-elliott"),
                "churn.leave-after=" + pick.apply("never|50s churn.return-after=10s")));
    assertThat(trial.get("promise_violations")).isZero();
    assertThat(trial.answers).isNotEmpty();
    assertThat(trial.get("handoffs")).isPositive();
    assertThat(trial.get("reports_missed_ratio") < 0).isFalse();
  }

  @Test
  void thePapersRoadHas25AccessPointsUnderFiveAgents() {
    World world =
        new Trial("protocol=cci mobility.model=road stations.spacing=750m nodes=250").run.world();
    assertThat(world.size()).isEqualTo(250 + 1 + 25 + 5 + 1);
    assertThat(world.field().distance(251, 252)).isEqualTo(754);
  }

  @Test
  void theCostModelGivesTheFiguresWorkedOutOnPaper() {
    // P hit = 0.642 × 5/6. A hit costs 65, a miss 395, and an invalidation 165.
    assertThat(Shell.run("cost roadside").out())
        .containsPattern("cci +0.642 +0.535 +218.421 +165.000 +25.142")
        .containsPattern("ecci +0.642 +0.727");
  }

  @Test
  void aPairingThatMakesNoSenseIsRefusedWithTheReason() {
    assertThatThrownBy(() -> new Trial("protocol=cci network=manet"))
        .hasMessageContaining("agents of a roadside network");
    assertThatThrownBy(() -> new Trial("protocol=dcim network=cellular"))
        .hasMessageContaining("needs network = \"manet\"");
  }
}
