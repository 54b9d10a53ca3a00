package consens.internal.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import consens.testing.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovementCommandsTest {
  @TempDir Path folder;

  @Test
  void positionsAgreeWithNs3ToAMillimetre() throws IOException {
    List<String> rows;
    try (InputStream in =
        getClass().getResourceAsStream("/consens/reference/ns3-manet-positions.csv")) {
      rows = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList();
    }
    assertThat(rows).hasSize(1400);
    Map<String, List<String>> printed = new HashMap<>();
    for (String row : rows) {
      String[] theirs = row.split(",");
      String[] ours =
          printed
              .computeIfAbsent(
                  "inspect bundled:" + theirs[0] + " --at " + theirs[1],
                  command -> Shell.run(command).out().lines().toList())
              .get(1 + Integer.parseInt(theirs[2]))
              .split(",");
      assertThat(ours[0]).isEqualTo(theirs[2]);
      assertThat(Double.parseDouble(ours[1]))
          .isCloseTo(Double.parseDouble(theirs[3]), within(1e-3));
      assertThat(Double.parseDouble(ours[2]))
          .isCloseTo(Double.parseDouble(theirs[4]), within(1e-3));
    }
  }

  @Test
  void inspectListsThoseWhoArePresentWithTheirNamesAsText() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("trace"),
            """
            <fcd-export><timestep time="0"><vehicle id="=1+1" x="-1" y="2"/><vehicle id="a,b" x="3" y="4"/></timestep>
            <timestep time="60"><vehicle id="late" x="0" y="0"/></timestep></fcd-export>
            """);
    assertThat(Shell.run("inspect --at 0", file).out())
        .isEqualTo("node,x_m,y_m\n'=1+1,-1.0000,2.0000\n\"a,b\",3.0000,4.0000\n");
    assertThat(Shell.run("inspect --at 1min", file).out())
        .isEqualTo("node,x_m,y_m\nlate,0.0000,0.0000\n");
    assertThat(Shell.run("inspect", file).out())
        .containsPattern("Nodes +3")
        .contains("0 s to 60 s");
  }

  @Test
  void aMapIsSummarisedAndChoosesTheRoadModel() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("map"),
            "<net><edge id='a'><lane id='a_0' speed='10' shape='0,0 3000,4000'/></edge></net>");
    assertThat(Shell.run("inspect", file).out()).contains("SUMO network", "5 km", "36 km/h");
    assertThat(Shell.run("inspect --at 1", file).status()).isEqualTo(2);
    assertThat(Shell.run("run manet --dry-run --set", "mobility.file=" + file).out())
        .contains("\"road\"");
  }

  @Test
  void badInputExitsWithTwoAndOneLine() throws IOException {
    Path file = Files.writeString(folder.resolve("trace"), "0 1 2\n0 1 two\n");
    String message = "consens: " + file + ":2: a value is \"two\", which is not a number";
    for (Shell shell :
        List.of(
            Shell.run("inspect", file), Shell.run("run manet --set", "mobility.file=" + file))) {
      assertThat(shell.status()).isEqualTo(2);
      assertThat(shell.err().lines()).containsExactly(message);
    }
  }

  @Test
  void exportWritesTheChosenRun() throws IOException {
    String command = "export manet --set nodes=3 --set warmup=0 --set duration=100";
    String first = Shell.run(command).out();
    assertThat(Shell.run("inspect", Files.writeString(folder.resolve("out"), first)).out())
        .containsPattern("Nodes +3");
    assertThat(Shell.run(command + " --run 1").out()).isEqualTo(first);
    assertThat(Shell.run(command + " --run 2").out()).isNotEmpty().isNotEqualTo(first);
    assertThat(Shell.run(command + " --seed 77").out()).isNotEmpty().isNotEqualTo(first);
  }

  @Test
  void exportRefusesASweepOfTheMovement() throws IOException {
    Shell shell =
        Shell.run(
            "export", Files.writeString(folder.resolve("s.toml"), "[sweep]\nnodes = [2, 3]\n"));
    assertThat(shell.status()).isEqualTo(2);
    assertThat(shell.err()).contains("--set nodes=");
  }
}
