package consens.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.results.internal.Estimate;
import consens.testing.Trial;
import org.junit.jupiter.api.Test;

class ValidationTest {
  private final Bench bench = new Bench(Trial.CATALOG);

  @Test
  void closedFormsHold() {
    assertThat(ClosedForms.all(bench)).isNotEmpty().allMatch(Check::passes);
  }

  @Test
  void theIdealCellMatchesTheIndependentModel() {
    assertThat(IdealCellReference.compare(bench, false)).hasSize(14).allMatch(Check::passes);
  }

  @Test
  void theMacAndRoutingMatchNs3() {
    assertThat(Ns3Reference.dcf(bench)).hasSize(20).allMatch(Check::passes);
    assertThat(Ns3Reference.aodv(bench)).hasSize(10).allMatch(Check::passes);
  }

  @Test
  void aCheckCanFail() {
    assertThat(Check.withinShare("delay", 20, 20.9, 0.04).passes()).isFalse();
    assertThat(Check.within("ratio", 0.5, Double.NaN, 0.015).passes()).isFalse();
  }

  @Test
  void intervalsUseStudentsT() {
    // The standard deviation is 2, and t is 4.303 for two degrees of freedom.
    assertThat(Estimate.of(8, 10, 12).orElseThrow().halfWidth().orElseThrow())
        .isCloseTo(4.303 * 2 / Math.sqrt(3), within(0.001));
    assertThat(Estimate.of(8).orElseThrow().halfWidth()).isEmpty();
  }
}
