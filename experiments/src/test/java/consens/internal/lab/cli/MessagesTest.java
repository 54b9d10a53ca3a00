package consens.internal.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import consens.api.Simulation;
import consens.field.Mobility;
import consens.field.MobilityModel;
import consens.internal.lab.results.Table;
import consens.internal.lab.scenario.Assignments;
import consens.internal.lab.scenario.Plan;
import consens.internal.lab.scenario.Scenario;
import consens.internal.lab.simulation.Catalog;
import consens.internal.lab.simulation.Setup;
import consens.param.Parameter;
import consens.param.Settings;
import consens.testing.Shell;
import consens.testing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the program says when something is wrong or doubtful. */
class MessagesTest {
  private static final String SHORT =
      "run cell --quiet --runs 1 --set protocol=per --set channel=ideal --set duration=300s --set"
          + " warmup=0s --set nodes=3";

  @TempDir Path folder;

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ");
  }

  @Test
  void everyMistakeOfAScenarioIsNamedWithItsLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("six.toml"),
            """
            protocol = "uri"
            nodes = -1
            durration = "1h"
            sweep.ir.interval = ["10s", "soon"]
            [[variant]]
            name = "a"
            cache.size = "many"
            loss.rate = 2
            """);
    Shell shell = Shell.run("run", file);
    assertThat(shell.status()).isEqualTo(2);
    assertThat(shell.err().lines()).hasSize(6);
    assertThat(shell.err())
        .contains(
            ":1: protocol",
            ":2: nodes",
            ":3: unknown key",
            ":4: ir.interval",
            ":7: cache.size",
            ":8: loss.rate");
    assertThat(Shell.run("run cell --set nodes=-1 --set durration=1h").err().lines()).hasSize(2);
  }

  @Test
  void aPowerWithoutAUnitThatLooksLikeWattsGetsAWarning() {
    String radio = SHORT + " --set channel=radio --set radio.power=";
    assertThat(flat(Shell.run(radio + "0.1 --out", folder.resolve("a")).err()))
        .contains("radio.power = 0.1 has no unit, and is taken as dBm");
    assertThat(Shell.run(radio + "100mW --out", folder.resolve("b")).err())
        .doesNotContain("no unit");
  }

  @Test
  void aFolderOfAnotherExperimentIsRefusedWithTheKeyAndBothValues() {
    Shell.run(SHORT + " --out", folder);
    assertThat(Shell.run(SHORT + " --set nodes=4 --out", folder).err())
        .contains("nodes is 3 there and 4 here");
  }

  @Test
  void aFolderNamesThePluginThatItNeeds() throws IOException {
    Catalog catalog = Catalog.with(List.of(new Named()));
    Scenario scenario =
        new Assignments(catalog, folder).set(Scenario.empty("own"), "mobility.model=mine", "--set");
    Path file =
        Files.writeString(
            folder.resolve("scenario.toml"), new Plan(catalog, scenario).resolvedToml());
    assertThat(Shell.run("run", file).err())
        .contains("scenario.toml:2: this scenario needs the plugin model \"mine\"", "--plugin");
  }

  private static final class Named implements MobilityModel {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public String summary() {
      return "Stands for a plugin";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of();
    }

    @Override
    public Mobility configure(Settings settings) {
      return Setup.of(Trial.CATALOG, "mobility.model=static").mobility();
    }
  }

  @Test
  void theJavaApiHasTheWarningsOfTheCommandLine() {
    String printed =
        flat(
            Shell.run(SHORT + " --set loss.rate=1 --set aodv.hello-interval=1s --out", folder)
                .err());
    List<String> warnings =
        Simulation.of("cell")
            .protocol("per")
            .nodes(3)
            .set("channel", "ideal")
            .set("duration", "300s")
            .set("warmup", "0s")
            .set("loss.rate", "1")
            .set("aodv.hello-interval", "1s")
            .run()
            .warnings();
    assertThat(warnings)
        .anyMatch(text -> text.contains("went unanswered for \"per\" (0.0% answered)."))
        .anyMatch(text -> text.contains("has no effect"))
        .allMatch(printed::contains);
  }

  @Test
  void aTraceThatShortensARunSaysSo() throws IOException {
    Path trace = Files.writeString(folder.resolve("short"), "0 0 0 60 600 0\n0 0 100 60 600 100\n");
    Shell shell =
        Shell.run(
            "run cell --quiet --runs 1 --set protocol=per --set workload.query-interval=10s --set",
            "mobility.file=" + trace,
            "--out",
            folder.resolve("out"));
    assertThat(flat(shell.err()))
        .contains(
            "The trace ends at 60 s, so the run is shortened to that from 100000 s",
            "Few queries were counted");
    assertThat(
            flat(
                Shell.run(
                        SHORT + " --set nodes=2 --set warmup=100s --dry-run --set",
                        "mobility.file=" + trace)
                    .err()))
        .contains("no movement is measured");
    assertThat(Shell.run(SHORT + " --set baseline=protocol=per --dry-run").err())
        .contains("--set baseline=");
    assertThat(Shell.run(SHORT + " --set baseline=protocol=per --set baseline= --dry-run").status())
        .isZero();
  }

  @Test
  void wideCharactersKeepColumnsInLineAndUndecodedOnesNameTheLocale() {
    assertThat(
            new Table(List.of("a", "b"), List.of(List.of("東京", "1"), List.of("Oslo", "2")), 1)
                .toText())
        .endsWith("東京  1\nOslo  2\n");
    assertThat(Shell.run("run cell --set variant=Gr\ufffd\ufffde").err())
        .contains("locale", "LC_ALL");
  }

  @Test
  void aReportDuringASweepLeavesTheFilesThatAreBeingWritten() throws IOException {
    Shell.run(SHORT + " --runs 2 --shard 1/2 --out", folder);
    Path live = Files.writeString(folder.resolve("runs/.x-2.json.0123456789abcdef.tmp"), "{");
    Shell.run("report", folder);
    assertThat(folder.resolve("report.html")).exists();
    assertThat(live).exists();
  }
}
