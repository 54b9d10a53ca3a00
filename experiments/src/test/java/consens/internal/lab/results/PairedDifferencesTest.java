package consens.internal.lab.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import consens.testing.Csv;
import consens.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairedDifferencesTest {
  private static final String RUN =
      "run cell --quiet --set nodes=5 --set duration=1500s --set warmup=0 --sweep protocol=ir,uir";

  @TempDir Path folder;

  @Test
  void theIntervalIsThatOfTheDifferencesOfEqualRuns() {
    Shell shell = Shell.run(RUN + " --baseline protocol=ir --out", folder);
    assertThat(shell.out()).contains("Differences from protocol=ir", "answered pp", "J/query");
    assertThat(shell.out().lines()).allMatch(line -> line.length() <= 120);
    Csv runs = Csv.read(folder.resolve("runs.csv")).where("channel", "radio");
    double[] ir = runs.where("protocol", "ir").numbers("delay_mean_s");
    double[] uir = runs.where("protocol", "uir").numbers("delay_mean_s");
    double[] differences = IntStream.range(0, 3).mapToDouble(i -> uir[i] - ir[i]).toArray();
    double mean = Arrays.stream(differences).average().orElseThrow();
    double variance = Arrays.stream(differences).map(d -> (d - mean) * (d - mean)).sum() / 2;

    Csv paired = Csv.read(folder.resolve("paired.csv"));
    assertThat(paired.rows()).extracting(row -> row.get("protocol")).containsExactly("uir", "uir");
    Csv radio = paired.where("channel", "radio");
    assertThat(radio.numbers("delay_mean_s")[0]).isCloseTo(mean, withinPercentage(1e-4));
    assertThat(radio.numbers("delay_mean_s_ci95")[0])
        .isCloseTo(4.302653 * Math.sqrt(variance / 3), withinPercentage(1e-3));
    assertThat(paired.numbers("queries")).containsOnly(0);
  }

  @Test
  void anotherBaselineNeedsNoNewRuns() {
    Shell.run(RUN + " --out", folder);
    assertThat(folder.resolve("paired.csv")).doesNotExist();
    assertThat(
            Shell.run(RUN.replace(" --quiet", "") + " --baseline protocol=uir --out", folder).err())
        .contains("; 0 are left to do");
    assertThat(Shell.run("report --baseline channel=ideal", folder).out())
        .contains("Differences from channel=ideal");
    assertThat(Csv.read(folder.resolve("paired.csv")).where("channel", "radio").rows()).hasSize(2);
    Shell wrong = Shell.run("report --baseline channel=fibre", folder);
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains("The values are: ideal, radio");
  }

  @Test
  void aVariantIsPairedAlthoughItsProtocolDiffersAndSoAreFilesOfOneName() throws IOException {
    for (String place : new String[] {"near", "far"}) {
      Files.writeString(
          Files.createDirectory(folder.resolve(place)).resolve("t.ns2"),
          "$node_(0) set X_ 0\n$node_(0) set Y_ 0\n$node_(1) set Y_ 0\n$node_(1) set X_ "
              + (place.equals("far") ? 1500 : 10)
              + "\n");
    }
    Path scenario =
        Files.writeString(
            folder.resolve("s.toml"),
            """
            duration = "1000s"
            runs = 2
            baseline = "variant=old"
            sweep.mobility.file = ["near/t.ns2", "far/t.ns2"]
            variant = [{ name = "old", protocol = "ir" }, { name = "new", protocol = "uir" }]
            """);
    assertThat(Shell.run("run --quiet", scenario, "--out", folder.resolve("a")).status()).isZero();
    assertThat(Csv.read(folder.resolve("a/paired.csv")).rows())
        .extracting(row -> row.get("variant") + " " + row.get("mobility.file"))
        .containsExactly("new near/t.ns2", "new far/t.ns2");
  }

  @Test
  void aBundledBaselineGivesWayButTheUsersOwnMustFit() {
    assertThat(Shell.run("run cellular-vs-manet --dry-run --set network=manet").out())
        .contains("network = \"manet\"")
        .doesNotContain("baseline");
    Shell shell = Shell.run("run cell --dry-run --baseline nodes=100");
    assertThat(shell.status()).isEqualTo(2);
    assertThat(shell.err()).contains("--baseline", "is not swept");
  }
}
