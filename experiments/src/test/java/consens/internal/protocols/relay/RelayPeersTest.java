package consens.internal.protocols.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import consens.protocol.Query.Answer;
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

class RelayPeersTest {
  /** Four nodes in a line, each hearing only its neighbours. Everyone qualifies as a relay. */
  private static final String LINE =
      Trial.SCRIPTED
          + "network=manet nodes=4 mobility.layout=line workload.item-size=1KiB duration=2000s"
          + " rpcc.min-access-rate=0 ";

  @Test
  void pushWaitsHalfANotificationAndPullDoesNot() {
    String busy = LINE + "workload.query-interval=20s duration=20000s warmup=1000s protocol=";
    assertThat(new Trial(busy + "push").get("delay_mean_s")).isCloseTo(60, withinPercentage(3));
    Trial pull = new Trial(busy + "pull");
    assertThat(pull.get("delay_mean_s")).isLessThan(0.002);
    assertThat(pull.get("hit_ratio")).isEqualTo(1);
  }

  @Test
  void aRelayServesANodeThatTheSourceDoesNotReach() {
    Trial trial =
        new Trial(LINE + "protocol=rpcc-weak rpcc.hops=2")
            .at(1)
            .query(2, 0)
            .at(400)
            .query(3, 0)
            .at(401);
    assertThat(trial.answers)
        .extracting(Trial.Answered::how)
        .containsExactly(Answer.DOWNLOADED, Answer.REMOTE);
    assertThat(trial.get("relay_roles_per_node")).isCloseTo(0.25, within(0.05));
  }

  @Test
  void theSourcePushesAnUpdateToItsRelayWithinOneNotification() {
    Trial trial =
        new Trial(LINE + "protocol=rpcc-weak rpcc.hops=2")
            .at(1)
            .query(2, 0)
            .query(3, 0)
            .at(400)
            .update(0);
    trial.at(521).query(2, 0).query(3, 0);
    assertThat(trial.answers.subList(2, 4))
        .extracting(Trial.Answered::version)
        .containsExactly(1L, 0L);
  }

  @Test
  void aStrongReadThroughARelayWaitsOnlyInTheGapBetweenTtrAndTtn() {
    // A quarter of the reads fall into the 30 s without a voucher, and wait 15 s on average.
    Trial trial =
        new Trial(
            LINE + "protocol=rpcc-strong workload.query-interval=10s duration=40000s warmup=1000s");
    assertThat(trial.get("delay_mean_s")).isCloseTo(3.75, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"rpcc-strong,60,90", "rpcc-delta,150,240", "rpcc-strong rpcc.strong-via=source,0,0"})
  void theDeclaredBoundsAreReachedButKept(String protocol, double atLeast, double atMost) {
    Trial trial =
        new Trial(
            LINE
                + "rpcc.hops=1 workload.query-interval=10s workload.update-interval=60s"
                + " duration=20000s protocol="
                + protocol);
    assertThat(trial.get("stale_age_max_s")).isBetween(atLeast, atMost);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rpcc.min-access-rate=1000",
        "energy.battery=2000J rpcc.min-battery=99%",
        "churn.leave-after=20s churn.return-after=1s"
      })
  void anIdleWeakOrRestlessNodeIsNoRelay(String trait) {
    Trial trial =
        new Trial(LINE + "protocol=rpcc-strong workload.query-interval=10s warmup=1000s " + trait);
    assertThat(trial.get("relay_roles_per_node")).isZero();
    assertThat(trial.get("answered_ratio")).isEqualTo(1);
  }

  @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
  void noProtocolBreaksItsGuaranteeUnderLossChurnOrPartition(@ForAll long seed) {
    Random random = new Random(seed);
    UnaryOperator<String> pick = Trial.chooser(random);
    Trial trial =
        new Trial(
            String.join(
                " ",
                "nodes=12 duration=900s workload.items=10 workload.timeout=100s"
                    + " workload.query-interval=6s workload.update-interval=15s cache.size=6",
                "mobility.min-speed=2 mobility.max-speed=20 rpcc.ttn=20s rpcc.ttr=15s rpcc.ttp=40s"
                    + " rpcc.max-change-rate=20 ttl.time=10s seed="
                    + random.nextInt(),
                "protocol="
                    + pick.apply(
                        "push|pull|ttl|no-cache|rpcc-strong|rpcc-strong"
                            + " rpcc.strong-via=source|rpcc-delta|rpcc-hybrid|uir|ir-mdt|consens-uir-mdt"
                            + " consens.guard=true consens.window=20"),
                "network=" + pick.apply("manet|manet|manet|cellular"),
                "channel="
                    + pick.apply("radio|radio radio.shadowing=4dB radio.fading=rayleigh|ideal"),
                "mobility.width=" + pick.apply("300m|1000m"),
                "workload.item-size=" + pick.apply("200B|5KiB"),
                "loss.rate=" + pick.apply("0|0.1|0.3 loss.model=gilbert-elliott"),
                "churn.leave-after="
                    + pick.apply(
                        "never|100s churn.return-after=30s|100s churn.return-after=30s"
                            + " churn.mode=sleep"),
                "energy.battery=" + pick.apply("unlimited|600J")));
    assertThat(trial.get("promise_violations")).isZero();
    assertThat(trial.answers).isNotEmpty();
  }
}
