package consens.param;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import consens.internal.stack.param.Suggestions;
import consens.kernel.Time;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterTest {
  private static Parameter<Double> any(Unit unit) {
    return Parameter.quantity("x", unit, "0", "-1e12", "1e12", "");
  }

  @ParameterizedTest
  @CsvSource({
    "TIME,1.5h,5400",
    "TIME,10 min,600",
    "TIME,20,20",
    "TIME,100_000s,100000",
    "TIME,5MS,0.005",
    "SPEED,36km/h,10",
    "SIZE,40KiB,40960",
    "SIZE,40kB,40000",
    "SIZE,40 kib,40960",
    "BIT_RATE,384 Kbps,384000",
    "BIT_RATE,2Mb/s,2e6",
    "SHARE,5%,0.05",
    "SHARE,5 %,0.05",
    "POWER_LEVEL,−68.88dBm,-68.88",
    "DISTANCE,1.0e+2,100",
    "POWER,50mW,0.05"
  })
  void readsQuantities(Unit unit, String text, double expected) {
    assertThat(any(unit).parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SIZE|40 KB|kB for 1,000 bytes or KiB",
        "SIZE|40Mb|unknown unit",
        "BIT_RATE|48kBps|unknown unit",
        "TIME|5m|a time takes s",
        "TIME|1,5s|use a point",
        "TIME|soon|is not a time",
        "NUMBER|NaN|is not a number",
        "NUMBER|1e999|outside the range",
        "POWER|5MW|unknown unit"
      })
  void namesTheCause(Unit unit, String text, String cause) {
    assertThatThrownBy(() -> any(unit).parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void timesAreExactNanoseconds() {
    Parameter<Long> time = Parameter.timeOrNever("x", "1s", "0s", "");
    assertThat(time.parse("86400000.000000000")).isEqualTo(86_400_000 * Time.SECOND);
    assertThat(time.parse("100000.000000001s")).isEqualTo(100_000 * Time.SECOND + 1);
    assertThat(time.parse("Never")).isEqualTo(Time.NEVER);
    assertThat(time.normalize("1.5 min")).isEqualTo("90");
  }

  @Test
  void countsMustBeWhole() {
    Parameter<Integer> count = Parameter.count("x", 1, 1, 1000, "");
    assertThat(count.parse("1e2")).isEqualTo(100);
    assertThatThrownBy(() -> count.parse("2.5")).hasMessageContaining("not a whole number");
  }

  @Test
  void aMisspeltOrMisplacedKeyFindsItsOwner() {
    List<String> keys = List.of("nodes", "workload.items", "workload.item-size", "consens.target");
    assertThat(Suggestions.nearest("workload.item_sise", keys)).contains("workload.item-size");
    assertThat(Suggestions.nearest("target", keys)).contains("consens.target");
    assertThat(Suggestions.nearest("workload.nodes", keys)).contains("\"nodes\"");
  }
}
