package consens.internal.protocols.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.api.ProtocolCheck;
import consens.internal.stack.param.LayeredSettings;
import consens.internal.stack.world.Presence;
import consens.kernel.Time;
import consens.protocol.Guarantee;
import consens.protocol.ProtocolModel;
import consens.protocol.Query.Answer;
import consens.testing.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicSchemesTest {
  private static final String FAST =
      " channel=ideal mobility.model=static workload.item-size=1B radio.bit-rate=1Gbps ";
  private static final String SCRIPT =
      Trial.SCRIPTED + "workload.item-size=1B radio.bit-rate=1Gbps ";

  @ParameterizedTest
  @ValueSource(strings = {"at", "sig", "bit-sequences", "saccs", "ssum"})
  void eachKeepsItsGuaranteeUnderTheKitsFaults(String name) {
    ProtocolModel model = Trial.CATALOG.models().find(ProtocolModel.class, name).orElseThrow();
    Guarantee declared = model.configure(LayeredSettings.of("ssum.max-age=20s")).guarantee();
    assertThat(declared.allowsStale(0, 1, 0))
        .isEqualTo(!List.of("at", "bit-sequences").contains(name));
    assertThat(declared.allowsStale(21 * Time.SECOND, 1, 0))
        .isEqualTo(List.of("sig", "saccs").contains(name));
    ProtocolCheck.of(model).set("ssum.max-age", "20s").seeds(1, 15).run();
  }

  /**
   * The hit ratio that Barbará and Imielinski derive, for a client that sleeps through each
   * interval by chance.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.7})
  void amnesicTerminalsHitAsTheirClosedFormSays(double sleep) {
    Trial trial =
        new Trial(
            "protocol=at nodes=10 duration=60000s workload.items=5 workload.query-pattern=uniform"
                + " workload.update-pattern=uniform workload.query-interval=8s"
                + " workload.update-interval=40s"
                + FAST);
    Random random = new Random(1);
    for (int time = 0; time < 60_000; time += 20) {
      trial.at(time + 0.001);
      for (int node = 0; node < 10; node++) {
        trial.run.world().presence().set(node, Presence.Outage.ASLEEP, random.nextDouble() < sleep);
      }
    }
    double awakeAndSilent = (1 - sleep) * StrictMath.exp(-20 / 40.0);
    double unchanged = StrictMath.exp(-20 / 200.0);
    assertThat(trial.get("hit_ratio"))
        .isCloseTo(
            (1 - sleep - awakeAndSilent) * unchanged / (1 - awakeAndSilent * unchanged),
            within(0.012));
    assertThat(trial.get("stale_ratio")).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 30})
  void signaturesRaiseFalseAlarmsAsTheBinomialLawSays(int changed) {
    Trial trial = new Trial(SCRIPT + "protocol=sig nodes=1 warmup=21s duration=4000s");
    Random random = new Random(1);
    for (int time = 1; time < 4000; time += 20) {
      trial.at(time);
      random.ints(100, 1000).distinct().limit(changed).forEach(trial::update);
      IntStream.range(0, 100).forEach(item -> trial.query(0, item));
    }
    // 66 ln(1000 / 0.01) subsets, of which each holds an item with a chance of 1 in 11.
    BinomialDistribution holding = BinomialDistribution.of(760, 1 / 11.0);
    double differs = 1 - StrictMath.pow(10 / 11.0, changed);
    double expected =
        IntStream.range(1, 200)
            .mapToDouble(
                subsets ->
                    holding.probability(subsets)
                        * BinomialDistribution.of(subsets, differs)
                            .survivalProbability((int) (1.4 * (1 - 1 / Math.E) * subsets)))
            .sum();
    assertThat(trial.get("false_alarm_ratio")).isCloseTo(expected, within(0.03));
    assertThat(trial.get("invalidation_bytes_per_query") / trial.get("invalidations_per_query"))
        .isCloseTo(4 + 2 * 760, within(1e-6));
  }

  @Test
  void signaturesMissAnUpdateThatLeavesTheSignatureAsItWas() {
    Trial trial = new Trial(SCRIPT + "protocol=sig sig.bits=2 nodes=1 duration=40000s");
    for (int time = 1; time < 40_000; time += 20) {
      trial.at(time).update(7).query(0, 7);
    }
    // A download follows the report, and so is never stale.
    assertThat(trial.get("stale_ratio")).isCloseTo(0.25, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({"16, 30, 5", "1024, 2046, 11", "1000, 1993, 10"})
  void aReportOfBitSequencesHasAboutTwoBitsAnItem(int items, int bits, int stamps) {
    Trial trial =
        new Trial(SCRIPT + "protocol=bit-sequences nodes=1 duration=30s workload.items=" + items)
            .at(1)
            .query(0, 1);
    assertThat(trial.get("invalidation_bytes_per_query") / trial.get("invalidations_per_query"))
        .isEqualTo((bits + 7) / 8 + 4 + 4 * stamps);
  }

  /**
   * Item 2 changed just before it was fetched. It is marked too if the sequence that reaches back
   * far enough has room.
   */
  @ParameterizedTest
  @CsvSource({"0, CCC", "1, CCD", "2, CCD", "3, CDD", "4, CCD", "8, CCD", "9, DDD"})
  void bitSequencesServeAnAbsenceOfAnyLength(int updatesMeanwhile, String answers) {
    Trial trial =
        new Trial(SCRIPT + "protocol=bit-sequences nodes=1 duration=1d workload.items=16")
            .at(1)
            .update(2)
            .query(0, 1)
            .query(0, 2)
            .query(0, 3)
            .at(21)
            .offAir(0, true);
    IntStream.range(0, updatesMeanwhile).forEach(i -> trial.at(100 + i).update(3 + i));
    trial.at(50_001).offAir(0, false).query(0, 1).query(0, 2).query(0, 3).at(50_100);
    assertThat(
            trial.answers.stream()
                .skip(3)
                .sorted(Comparator.comparingInt(Trial.Answered::item))
                .map(answer -> answer.how().name().substring(0, 1))
                .collect(Collectors.joining()))
        .isEqualTo(answers);
  }

  @Test
  void withoutLossSaccsIsStaleOnlyWhileAnInvalidationIsOnItsWay() {
    Trial trial =
        new Trial(
            "protocol=saccs channel=ideal nodes=20 duration=3000s workload.items=10"
                + " workload.item-size=4kB workload.query-interval=0.5s workload.update-interval=2s"
                + " churn.leave-after=100s churn.return-after=30s");
    assertThat(trial.get("stale_ratio")).isPositive();
    // It can find a frame in its way, or the item that it outdates, and a few other short messages.
    assertThat(trial.get("stale_age_max_s")).isLessThan((4020 + 10 * 32) * 8 / 384e3);
  }

  @Test
  void afterAnAbsenceSaccsAsksOnceAndAllWhoHearTheReplyLearnFromIt() {
    Trial trial =
        new Trial(SCRIPT + "protocol=saccs saccs.ttl=false nodes=3 duration=100s")
            .at(1)
            .query(0, 7)
            .query(1, 7)
            .query(2, 7)
            .at(2)
            .offAir(0, true)
            .offAir(1, true)
            .at(3)
            .offAir(0, false)
            .offAir(1, false)
            .at(4)
            .query(0, 7)
            .at(5)
            .query(1, 7)
            .at(6)
            .update(7)
            .at(7)
            .query(0, 7)
            .at(8)
            .query(2, 7);
    assertThat(trial.get("uplinks_per_query") * 7)
        .as("three first reads, one check and one new version")
        .isCloseTo(5, within(1e-9));
    assertThat(trial.last()).isEqualTo(new Trial.Answered(2, 7, 8, 1, Answer.CACHED, false));
  }
}
