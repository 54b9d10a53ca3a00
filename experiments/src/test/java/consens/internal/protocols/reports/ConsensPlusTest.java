package consens.internal.protocols.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.testing.Trial;
import org.junit.jupiter.api.Test;

class ConsensPlusTest {
  private static final String CELL =
      "duration=40000s warmup=25000s mobility.model=static channel=ideal protocol=";

  @Test
  void atTenPercentLossItTakesAThirdOfTheBestPublishedDelayWithoutLoss() {
    Trial plus = new Trial(CELL + "consens-plus loss.rate=0.1");
    assertThat(plus.get("delay_mean_s"))
        .isLessThan(new Trial(CELL + "consens-uir-mdt").get("delay_mean_s") / 3);
    assertThat(plus.get("answered_ratio")).isGreaterThanOrEqualTo(0.999);
    assertThat(plus.get("stale_worst_window")).isLessThanOrEqualTo(10);
  }

  @Test
  void thePublishedSchemeBecomesItWithAllItsIngredients() {
    String lossy = "duration=3000s loss.rate=0.1 protocol=";
    assertThat(
            new Trial(
                    lossy
                        + "consens-uir-mdt consens.guard=true cache.snoop=refresh ir.send=at-once"
                        + " ir.uir-span=period transfer.repair=fec")
                .results()
                .byName())
        .isEqualTo(new Trial(lossy + "consens-plus").results().byName());
  }

  @Test
  void aMissedIrCostsItNothing() {
    Trial trial =
        new Trial(Trial.SCRIPTED + "nodes=1 duration=100s protocol=consens-plus consens.target=1")
            .at(3)
            .query(0, 7)
            .at(4);
    assertThat(trial.last().time()).isCloseTo(3.854, within(0.01));
    trial.at(39).offAir(0, true).at(41).offAir(0, false).query(0, 7).at(70);
    assertThat(trial.last().time()).isCloseTo(44, within(0.01));
  }

  @Test
  void theOracleIsFreshAndFasterThanConsensPlusAtTargetOne() {
    Trial oracle = new Trial(CELL + "oracle");
    assertThat(oracle.get("stale_ratio")).isZero();
    assertThat(oracle.get("delay_mean_s"))
        .isLessThan(new Trial(CELL + "consens-plus consens.target=1").get("delay_mean_s"));
  }
}
