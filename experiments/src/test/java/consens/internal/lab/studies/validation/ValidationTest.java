package consens.internal.lab.studies.validation;

import static org.assertj.core.api.Assertions.assertThat;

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
    assertThat(Ns3Reference.dcf(bench)).hasSize(28).allMatch(Check::passes);
    assertThat(Ns3Reference.aodv(bench)).hasSize(10).allMatch(Check::passes);
  }

  @Test
  void aCheckCanFail() {
    assertThat(Check.withinShare("delay", 20, 20.9, 0.04).passes()).isFalse();
    assertThat(Check.within("ratio", 0.5, Double.NaN, 0.015).passes()).isFalse();
  }
}
