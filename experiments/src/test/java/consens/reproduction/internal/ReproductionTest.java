package consens.reproduction.internal;

import static org.assertj.core.api.Assertions.assertThat;

import consens.reproduction.internal.Finding.Verdict;
import consens.testing.Shell;
import consens.testing.Trial;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproductionTest {
  @Test
  void aVerdictRestsOnThePairedInterval() {
    Series slow = new Series(10, 20, 30);
    assertThat(new Series(9, 19.1, 28.9).below(slow).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(new Series(9, 21, 28).below(slow).verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(slow.below(slow).verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
    assertThat(new Series(1).below(new Series(2)).verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(new Series(10, 10).atMost(10).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(new Series(9, 19, 29).near(slow, 0.5).verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
    assertThat(Finding.all(Stream.of(slow.atLeast(-20), slow.atLeast(19))).verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @ParameterizedTest
  @CsvSource({"consens,25", "rpcc,8", "cci,20"})
  void everyClaimGetsAVerdictOnBothChannels(String paper, int claims, @TempDir Path folder) {
    Shell shell =
        Shell.run(
            "reproduce "
                + paper
                + " --quiet --runs 2 --set nodes=4 --set duration=200s --set warmup=0s --out",
            folder);
    assertThat(shell.status()).as(shell.err()).isZero();
    assertThat(shell.out().lines())
        .filteredOn(line -> line.matches(".*( +(holds|undecided|does not hold)){2}"))
        .hasSize(claims);
    Paper.all()
        .forEach(
            known ->
                known
                    .studies()
                    .forEach(
                        study ->
                            assertThat(Paper.scenarioOf(study, Trial.CATALOG, true).points())
                                .isPositive()));
  }
}
