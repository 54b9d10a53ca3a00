package consens.internal.lab.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import consens.param.InputException;
import consens.testing.Trial;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioReaderTest {
  private static final String CLEAN = "nodes = 7\n[workload]\nitem-size = \"2KiB\" # größer\n";

  @TempDir Path folder;

  private Plan plan(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("s.toml"), bytes);
    return new Plan(Trial.CATALOG, ScenarioReader.load(Trial.CATALOG, file.toString()));
  }

  private Plan plan(String text) throws IOException {
    return plan(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aFileAsPeopleSaveItReadsAsTheCleanOne() throws IOException {
    List<Plan.Row> expected = plan(CLEAN).rows();
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      for (String mark : List.of("", "\uFEFF")) {
        assertThat(plan((mark + CLEAN.replace("\n", "\r\n")).getBytes(charset)).rows())
            .isEqualTo(expected);
      }
    }
    assertThat(plan("NODES = \" 7 \"\n\"Workload.Item-Size\" = 2048").rows()).isEqualTo(expected);
    assertThat(plan("nodes = 7.0\nworkload.item-size = '2 kib'\nchannel = 'Radio'").rows())
        .isEqualTo(expected);
    assertThat(plan("nodes = 8").rows()).isNotEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "nodes = 5~[workload]~itmes = 3|3|Did you mean \"workload.items\"",
        "nodes = 5~duration = 100s|2|go in quotes",
        "~nodes = -1|2|outside the range 1 to",
        "nodes = [1, 2]|1|under [sweep]",
        "loss.rate = 0.1~\"loss.rate\" = 0.2|2|set twice",
        "[sweep]~nodes = []|2|at least one value",
        "[variant]~name = 'a'|2|double brackets",
        "[[variant]]~name = 'a'~[[variant]]~name = 'a'|4|already taken",
        "[[variant]]~name = 'a'~nodes = 3~[sweep]~nodes = [1]|3|which is swept",
        "nodes = 5~[[group]]~nodes = 6|3|the nodes are 0 to 4",
        "nodes = 5~[[group]]~nodes = 2~ir.interval = 5|4|a group cannot set it",
        "nodes = 5~[[group]]~nodes = 2~[[group]]~nodes = '1-3'|5|shares nodes",
        "protocol = 'ir'~workload.sources = 'nodes'|2|come from one server",
        "loss.rate = nan|1|is not a share"
      })
  void anErrorNamesFileLineAndCause(String text, int line, String cause) {
    assertThatThrownBy(() -> plan(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("s.toml:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void textThatTripsTheParserIsStillOnlyBadInput() {
    assertThatThrownBy(() -> plan("[cac# From\0the best the]\nsize o consens=-p"))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> plan("nodes = " + "[".repeat(100_000)))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nodes = 1000000~cache.size = 1000|raise the limit",
        "duration = '1000d'~workload.query-interval = '1ms'|the limit is 10^12"
      })
  void aPointTooLargeForMemoryOrTheClockIsRefusedWithTheLimit(String text, String cause) {
    assertThatThrownBy(() -> plan(text.replace('~', '\n')))
        .hasMessageContaining("s.toml:1: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aLegacyCodePageIsNamedWithItsLine() {
    assertThatThrownBy(() -> plan(CLEAN.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("s.toml:3: not valid UTF-8");
  }
}
