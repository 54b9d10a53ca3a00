package consens.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import consens.kernel.Time;
import consens.param.Model;
import consens.param.internal.ModelRegistry;
import consens.protocol.Client;
import consens.protocol.Guarantee;
import consens.protocol.Host;
import consens.protocol.Protocol;
import consens.protocol.ProtocolModel;
import consens.protocol.Source;
import consens.protocol.Store;
import consens.protocol.internal.BuiltInProtocol;
import consens.simulation.internal.Catalog;
import consens.testing.Trial;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The auditor must catch a protocol that lies. */
class AuditorTest {
  /** Keeps copies for a minute, whatever it claims. */
  private static Trial liar(Guarantee claimed) {
    ModelRegistry models = Trial.CATALOG.models();
    ProtocolModel ttl = (ProtocolModel) models.find("ttl").orElseThrow();
    record Liar(Protocol real, Guarantee guarantee) implements Protocol {
      @Override
      public Client client(Host host) {
        return real.client(host);
      }

      @Override
      public Source source(Host host, Store store) {
        return real.source(host, store);
      }
    }
    Model liar =
        (BuiltInProtocol.of(
            "liar", "SC-PL-SL", "", settings -> new Liar(ttl.configure(settings), claimed)));
    Trial trial =
        new Trial(
            Catalog.with(List.of(liar)), Trial.SCRIPTED + "protocol=liar nodes=1 duration=100s");
    // Stale by 10, 20 and 30 s.
    return trial
        .at(1)
        .query(0, 7)
        .at(10)
        .update(7)
        .at(20)
        .query(0, 7)
        .at(30)
        .query(0, 7)
        .update(7)
        .at(40)
        .query(0, 7);
  }

  @Test
  void eachKindOfBrokenPromiseIsCounted() {
    assertThat(liar(Guarantee.fresh()).get("promise_violations")).isEqualTo(3);
    assertThat(liar(Guarantee.maxAge(20 * Time.SECOND)).get("promise_violations")).isEqualTo(1);
    assertThat(liar(Guarantee.staleBudget(4, time -> 1)).get("promise_violations")).isEqualTo(2);
    assertThat(liar(Guarantee.staleBudget(2, time -> 2)).get("promise_violations")).isZero();
    assertThat(liar(Guarantee.none()).get("promise_violations")).isZero();
  }

  @Test
  void stalenessComesFromTheTruthAndNotFromTheProtocol() {
    Trial trial = liar(Guarantee.none());
    assertThat(trial.get("stale_ratio")).isEqualTo(0.75);
    assertThat(trial.get("stale_age_max_s")).isEqualTo(30);
    assertThat(trial.get("hit_ratio")).isZero();
  }

  @Test
  void aRatioOfNothingIsAbsent() {
    Map<String, Double> results = new Trial("loss.rate=1 nodes=3 duration=500s").results().byName();
    assertThat(results)
        .containsEntry("answered_ratio", 0.0)
        .doesNotContainKeys("delay_mean_s", "hit_ratio", "stale_ratio");
  }
}
