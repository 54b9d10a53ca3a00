package consens.internal.lab.results;

import static org.assertj.core.api.Assertions.assertThat;

import consens.testing.Csv;
import consens.testing.Shell;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user reads first: the table, and the warnings under it. */
class PrintedFiguresTest {
  private static final String MANET =
      "run manet --quiet --runs 2 --set channel=ideal --set duration=30min --set warmup=10min ";

  @TempDir Path folder;

  private Shell run(String words) {
    return Shell.run(words + " --out", folder);
  }

  private Csv runs() {
    return Csv.read(folder.resolve("runs.csv"));
  }

  @Test
  void partitionsAreToldFromTheProtocol() {
    Shell shell = run(MANET + "--set protocol=pull");
    assertThat(shell.out()).containsPattern("delay s +median s +cut off % +reachable s");
    assertThat(shell.err()).contains("Partitions make most of the mean delay");
  }

  @Test
  void aConnectedNetworkShowsNeither() {
    Shell shell =
        run(MANET + "--set protocol=no-cache --set mobility.width=150m --set mobility.height=150m");
    assertThat(shell.out()).doesNotContain("median s", "cut off");
    assertThat(shell.err()).doesNotContain("Partitions");
  }

  @Test
  void theOldestStaleAnswerOfAnyRunAndTheEnergyStandBesideTheDelay() {
    Shell shell =
        run(
            "run cell --quiet --set nodes=10 --set duration=9000s --set warmup=0 --set"
                + " channel=ideal --set protocol=consens-ir");
    double[] ages = runs().numbers("stale_age_max_s");
    assertThat(shell.out())
        .containsPattern("delay s .*oldest s +J/query")
        .contains(" " + Math.round(Arrays.stream(ages).max().orElseThrow()) + " ");
    assertThat(Arrays.stream(ages).distinct()).hasSize(3);
  }

  @Test
  void theBundledManetGivesItsBaselinesTheSameWorkloadAndStillRunsAServersProtocol() {
    assertThat(Shell.run(MANET + "--dry-run").out())
        .contains("sources = \"nodes\"", "\"per\", \"ttl\"");
    assertThat(Shell.run(MANET + "--dry-run --sweep protocol=per,uir").out())
        .contains("sources = \"server\"");
  }

  @Test
  void aBroadcastBeyondRangeHasNoShareDelivered() {
    run(
        "run beacon --quiet --set nodes=2 --set mobility.layout=line --set mobility.spacing=300"
            + " --set radio.fading=rayleigh");
    assertThat(runs().rows().get(0)).containsEntry("delivery_ratio", "");
    assertThat(runs().numbers("frames_received_beyond_range")[0]).isPositive();
  }

  @Test
  void newColumnsFollowAllThatTheFirstReleaseHad() {
    run(MANET + "--set protocol=rpcc-weak");
    assertThat(folder.resolve("runs.csv"))
        .content()
        .contains(
            "packet_delay_p50_s,relay_roles_per_node,relay_candidate_ratio,unreachable_ratio,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dcf-saturation --set radio.bit-rate=54Mbps|802.11b does not have a bit rate of 54 Mb/s",
        "dcf-saturation --set radio.frequency=5.9GHz|a carrier of 5.9 GHz",
        "dcf-saturation --set radio.bandwidth=10MHz|a channel of 10 MHz",
        "dcf-saturation --set radio.ignore-below=-82.58dBm|stronger than the noise of -93.6 dBm",
        "beacon --set nodes=9 --set duration=5s --set traffic.interval=100us|Many broadcasts never"
            + " got on the air",
        "beacon --set nodes=9 --set duration=5s --set traffic.interval=10ms --set network=cellular"
            + " --set mobility.layout=point --set stations.positions=320:320;90000:0|The uplink is"
            + " saturated"
      })
  void aMisleadingSetUpGetsAWarning(String words, String warning) {
    assertThat(run("run " + words + " --quiet").err().replaceAll("\\s+", " ")).contains(warning);
  }

  @Test
  void theDefaultRadioGetsNone() {
    assertThat(run("run dcf-saturation --quiet --set radio.bit-rate=11Mbps").err())
        .doesNotContain("802.11b", "noise");
  }
}
