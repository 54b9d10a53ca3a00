package consens.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Lines that must not change unnoticed. {@code mvn verify -Dpin} accepts a change. */
public final class Pinned {
  private Pinned() {}

  public static void check(String name, List<String> lines) throws IOException {
    Path file = Path.of("src/test/resources", name);
    if (System.getProperty("pin") != null) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, String.join("\n", lines) + "\n");
    }
    assertThat(lines)
        .as("if the change to " + name + " is meant, run mvn verify -Dpin")
        .containsExactlyElementsOf(Files.readAllLines(file));
  }
}
