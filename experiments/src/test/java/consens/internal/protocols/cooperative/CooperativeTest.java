package consens.internal.protocols.cooperative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.internal.stack.packets.Packet;
import consens.internal.stack.world.NetworkListener;
import consens.kernel.Time;
import consens.net.Message;
import consens.protocol.Query.Answer;
import consens.testing.Trial;
import java.util.HashSet;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CooperativeTest {
  private static final String GRID =
      Trial.SCRIPTED + "nodes=9 mobility.layout=grid workload.item-size=1KiB duration=2000s ";

  @Test
  void aMissMakesTheRequesterTheCachingNodeAndAnEvictionClearsTheIndex() {
    Trial trial =
        new Trial(GRID + "protocol=coacs-ttl ttl.time=1h cache.size=1")
            .at(100)
            .query(0, 7)
            .at(110)
            .query(8, 7)
            .at(120)
            .query(0, 7);
    trial.at(130).query(0, 9).at(140).query(8, 7).at(150).query(0, 7).at(160);
    assertThat(trial.answers)
        .extracting(Trial.Answered::how)
        .containsExactly(
            Answer.DOWNLOADED,
            Answer.REMOTE,
            Answer.CACHED,
            Answer.DOWNLOADED,
            Answer.DOWNLOADED,
            Answer.REMOTE);
    assertThat(trial.get("wait_retry_s")).isZero();
    assertThat(trial.get("uplinks_per_query"))
        .as("nothing is repeated after a local answer")
        .isLessThan(1.5);
    assertThat(trial.get("directories_known")).isCloseTo(3, within(0.1));
  }

  @Test
  void aDirectoryIsReplacedWhenItDies() {
    Trial trial =
        new Trial(GRID + "protocol=coacs-ttl ttl.time=1h coacs.directories=1")
            .at(100)
            .query(0, 7)
            .at(110);
    int first = directory(trial);
    trial.offAir(first, true);
    int reader = first == 8 ? 6 : 8;
    assertThat(trial.at(141).query(reader, 9).at(160).last().item())
        .as("while the dead one is still believed in")
        .isEqualTo(9);
    assertThat(trial.at(300).query(first == 2 ? 6 : 2, 9).at(301).last().how())
        .as("once it is indexed anew")
        .isEqualTo(Answer.REMOTE);
  }

  /** The node that floods over the next half minute. */
  private static int directory(Trial trial) {
    Set<Integer> flooders = new HashSet<>();
    trial
        .run
        .world()
        .events()
        .add(
            new NetworkListener() {
              @Override
              public void onSend(Packet packet) {
                if (packet.isBroadcast()) {
                  flooders.add(packet.source());
                }
              }
            });
    trial.run.world().scheduler().runUntil(trial.run.world().now() + 30 * Time.SECOND);
    assertThat(flooders).hasSize(1);
    return flooders.iterator().next();
  }

  @Test
  void whatACachingNodeMustDownloadFirstIsNoRemoteHit() {
    Trial trial =
        new Trial(GRID + "protocol=coacs-poll")
            .at(100)
            .query(0, 7)
            .at(110)
            .query(8, 7)
            .at(120)
            .update(7)
            .query(8, 7)
            .at(130);
    assertThat(trial.answers)
        .extracting(Trial.Answered::how)
        .containsExactly(Answer.DOWNLOADED, Answer.REMOTE, Answer.DOWNLOADED);
  }

  @Test
  void queriesAreAnsweredAgainAfterACachingNodeDies() {
    Trial trial =
        new Trial(GRID + "protocol=dcim")
            .at(100)
            .query(0, 7)
            .at(110)
            .offAir(0, true)
            .query(8, 7)
            .at(130)
            .query(6, 7)
            .at(140);
    assertThat(trial.answers)
        .extracting(Trial.Answered::how)
        .containsExactly(Answer.DOWNLOADED, Answer.DOWNLOADED, Answer.REMOTE);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 50, 400})
  void theTtlConvergesOnARegularUpdateInterval(int seconds) {
    Trial trial =
        new Trial(
            GRID
                + "protocol=dcim workload.items=1 workload.query-interval=20s"
                + " workload.update-timing=regular duration=20000s warmup=5000s"
                + " workload.update-interval="
                + seconds);
    assertThat(trial.get("adaptive_ttl_s")).isCloseTo(seconds, within(1e-6));
    assertThat(trial.get("stale_ratio")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"coacs-ttl", "ttl"})
  void aFixedTtlIsStaleAsOftenAsItsClosedFormSays(String protocol) {
    Trial trial =
        new Trial(
            GRID
                + "nodes=1 workload.items=1 workload.query-interval=5s"
                + " workload.update-interval=100s ttl.time=60s duration=1000000s protocol="
                + protocol);
    // A cycle has one fresh answer and λT more, of which λ(T - (1 - exp(-μT)) / μ) are stale.
    double expected = 0.2 * (60 - 100 * (1 - StrictMath.exp(-0.6))) / (1 + 0.2 * 60);
    assertThat(trial.get("stale_ratio")).isCloseTo(expected, within(0.008));
  }

  @Test
  void piggybackingAndPrefetchingEachBuySomething() {
    String busy =
        GRID
            + "protocol=dcim workload.items=20 workload.query-interval=5s"
            + " workload.update-interval=5s workload.update-pattern=uniform duration=20000s ";
    Trial full = new Trial(busy);
    assertThat(full.get("stale_ratio"))
        .isLessThan(0.8 * new Trial(busy + "dcim.piggyback=false").get("stale_ratio"));
    assertThat(full.get("delay_mean_s"))
        .isLessThan(new Trial(busy + "dcim.prefetch=false").get("delay_mean_s"));
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void theBaselinesKeepTheirGuarantees(
      @ForAll long seed, @ForAll boolean ideal, @ForAll boolean polls) {
    Trial trial =
        new Trial(
            "nodes=12 duration=600s workload.items=10 workload.item-size=3kB"
                + " workload.size-spread=0.9 workload.timeout=100s workload.query-interval=5s"
                + " workload.update-interval=2s cache.size=2 mobility.width=700 mobility.height=400"
                + " mobility.max-speed=15 ttl.time=10s loss.rate=0.1 churn.leave-after=200s"
                + " churn.return-after=40s seed="
                + seed
                + " channel="
                + (ideal ? "ideal" : "radio")
                + " protocol="
                + (polls ? "coacs-poll" : "coacs-ttl"));
    assertThat(trial.get("promise_violations")).isZero();
    assertThat(trial.get("remote_hit_ratio")).isPositive();
  }

  /**
   * One node reads one item 400 times. The server sends it for each update, or for each request,
   * whichever is rarer.
   */
  @ParameterizedTest
  @CsvSource({"0.1, 40", "0.5, 200", "1, 400", "2, 400", "10, 400"})
  void ssumPushesOnlyWhileRequestsOutpaceUpdates(double updatesPerRequest, int sent) {
    Trial trial =
        new Trial(
            Trial.SCRIPTED
                + "protocol=ssum nodes=3 mobility.width=100 mobility.height=100"
                + " workload.item-size=1kB duration=4200s");
    int[] items = {0};
    trial
        .run
        .world()
        .events()
        .add(
            new NetworkListener() {
              @Override
              public void onSend(Packet packet) {
                items[0] += packet.messages().get(0).kind() == Message.Kind.DATA ? 1 : 0;
              }
            });
    for (int step = 0; step < 4000; step++) {
      trial.at(100 + step);
      if (step % 10 == 0) {
        trial.query(0, 7);
      }
      if (step % Math.round(10 / updatesPerRequest) == 0) {
        trial.at(100.5 + step).update(7);
      }
    }
    assertThat(trial.get("stale_ratio")).isZero();
    assertThat(items[0]).isBetween(sent, sent + 3);
    assertThat(trial.get("hit_ratio")).isCloseTo(updatesPerRequest <= 1 ? 1 : 0, within(0.01));
  }
}
