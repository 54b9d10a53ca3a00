package consens.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErasureCodeTest {
  /** The smallest r with P(Binomial(28 + r, p) > r) at most 1%. */
  @ParameterizedTest
  @CsvSource({"0,0", "0.05,5", "0.1,8", "0.2,15", "1,56"})
  void strengthFollowsTheLoss(double loss, int repair) {
    assertThat(new ErasureCode(0.01).repairFrames(28, loss)).isEqualTo(repair);
  }

  @Test
  void aVeryLargeItemNeedsLittleMoreThanItsMeanLoss() {
    assertThat(new ErasureCode(0.01).repairFrames(40_000, 0.2)).isBetween(10_200, 10_320);
  }
}
