package consens.internal.lab.store;

import static org.assertj.core.api.Assertions.assertThat;

import consens.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later version must open the stored folder. Never regenerate it: add another beside it. */
class StoredFolderTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");
  private static final Pattern VALUE = Pattern.compile("\"[^\"\\\\]*\"|-?[\\d.]+|\\[[^\\[\\]]*]");
  private static final List<String> WRONG_VALUES =
      List.of("null", "-1", "0", "1e999", "\"\"", "[]", "{}", "[null]", "true", "\"../x\"");

  @TempDir Path folder;

  @BeforeEach
  void copyFixture() throws IOException {
    Path stored = FIXTURE.resolve("folder");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file)));
      }
    }
  }

  @Test
  void reportNeedsOnlyTheManifestAndTheRuns() throws IOException {
    Shell shell = Shell.run("report", folder);
    assertThat(shell.status()).isZero();
    for (String table : List.of("runs.csv", "summary.csv", "paired.csv", "groups.csv")) {
      assertThat(folder.resolve(table)).hasSameBinaryContentAs(FIXTURE.resolve(table));
    }
    assertThat(folder.resolve("scenario.toml")).content().contains("[[variant]]");
    assertThat(folder.resolve("manifest.json"))
        .hasSameBinaryContentAs(FIXTURE.resolve("folder/manifest.json"));
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page)
        .contains("\"timelines\":[{", "\"delays\":[[", "\"frames\":[", "&lt;/script&gt;&lt;b&gt;")
        .doesNotContain("</script><b>");
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Files.writeString(folder.resolve("manifest.json"), "{\"format\": 2, \"runs\": []}");
    assertThat(Shell.run("report", folder).err()).contains("manifest.json: format 2 is unknown");
  }

  @Test
  void aDamagedManifestGivesAnErrorThatNamesAFileAndNeverAnException() throws IOException {
    Path file = folder.resolve("manifest.json");
    String whole = Files.readString(file);
    // The metrics are many and all alike.
    int from = whole.indexOf("\"help\"");
    int to = whole.lastIndexOf("\"help\"");
    List<MatchResult> values =
        VALUE.matcher(whole).results().filter(at -> at.start() < from || at.start() > to).toList();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("mutations", 60); trial++) {
      MatchResult at = values.get(random.nextInt(values.size()));
      String wrong = WRONG_VALUES.get(random.nextInt(WRONG_VALUES.size()));
      Files.writeString(file, whole.substring(0, at.start()) + wrong + whole.substring(at.end()));
      Shell shell = Shell.run("report", folder);
      if (shell.status() != 0) {
        refused++;
        assertThat(shell.status()).isEqualTo(2);
        assertThat(shell.err()).contains(folder.toString(), ".json").doesNotContain("Exception");
      }
    }
    assertThat(refused).isGreaterThan(10);
  }
}
