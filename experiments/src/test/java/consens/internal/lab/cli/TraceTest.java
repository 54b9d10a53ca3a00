package consens.internal.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import consens.testing.Shell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  private static final String CELL =
      " cell --set protocol=consens-uir --set channel=radio --set nodes=10 --set duration=2000s"
          + " --set warmup=0s --set workload.items=50";

  @TempDir Path folder;

  @Test
  void aTraceHoldsWhatTheResultsCountAndObeysItsFilter() throws IOException {
    Path trace = folder.resolve("all.jsonl");
    Shell.run(
        "run" + CELL + " --quiet --runs 1 --out",
        folder.resolve("out"),
        "--trace",
        trace,
        "--trace-until",
        "2000s");
    List<String> table = Files.readAllLines(folder.resolve("out/runs.csv"));
    String queries = table.get(1).split(",")[List.of(table.get(0).split(",")).indexOf("queries")];
    assertThat(Files.readAllLines(trace))
        .anyMatch(
            line ->
                line.matches(
                    "\\{\"kind\":\"answered\",\"time_s\":[0-9.]+,\"node\":\\d+,.*\"how\":\"lazy\",\"stale\":true,\"violation\":false,\"x\":[0-9.]+,\"y\":[0-9.]+}"))
        .filteredOn(line -> line.contains("\"queried\""))
        .hasSize(Integer.parseInt(queries));
    Shell.run(
        "run"
            + CELL
            + " --quiet --runs 1 --trace-kinds timed-out,answered --trace-nodes 3 --trace-from"
            + " 1000s --out",
        folder.resolve("out"),
        "--trace",
        trace);
    assertThat(Files.readAllLines(trace))
        .isNotEmpty()
        .allMatch(line -> line.matches(".*\"answered\",\"time_s\":\\d{4}\\.\\d{9},\"node\":3,.*"));
  }

  @Test
  void theStoriesOfASlowAndOfAStaleQuery() {
    assertThat(Shell.run("explain" + CELL).out())
        .contains(
            "<- this query",
            "sends ItemRequest",
            "hears only part of version",
            "answers with version");
    assertThat(Shell.run("explain" + CELL + " --query stale").out())
        .containsPattern("(?s)hears version.*writes version.*<- this query.*: stale\n$");
    assertThat(Shell.run("explain" + CELL + " --query violation").out()).contains("no such query");
  }

  @Test
  void aCapturesTimerIsAtTheFirstBitAfterThePreamble() throws IOException {
    Path file = folder.resolve("rts.pcap");
    Shell.run(
        "run dcf-saturation --quiet --set nodes=1 --set mac.rts=true --set warmup=0 --set"
            + " duration=0.3s --out",
        folder.resolve("out"),
        "--pcap",
        file);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    long end = bytes.getInt(28) / 1000;
    long timer = bytes.getLong(24 + 16 + 8);
    long nextTimer = bytes.getLong(24 + 16 + bytes.getInt(32) + 16 + 8);
    assertThat(end - timer).as("the 20 B of an RTS at 1 Mb/s").isEqualTo(160);
    assertThat(nextTimer - end).as("SIFS and the preamble of the CTS").isEqualTo(10 + 192);
  }

  @Test
  void aCellHasNoFramesForWireshark() {
    assertThat(Shell.run("run" + CELL + " --pcap", folder.resolve("x.pcap")).err())
        .contains("802.11 frames");
  }
}
