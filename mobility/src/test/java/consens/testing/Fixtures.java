package consens.testing;

import consens.internal.mobility.traces.TraceHints;
import consens.internal.stack.param.LayeredSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Writes small input files. */
public final class Fixtures {
  private Fixtures() {}

  public static String file(Path folder, String text) {
    return file(folder, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Its name says nothing of its format. */
  public static String file(Path folder, byte[] bytes) {
    try {
      return Files.write(Files.createTempFile(folder, "input", ""), bytes).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Settings under {@code mobility}, each as key=value. */
  public static TraceHints hints(String... settings) {
    return TraceHints.of(
        LayeredSettings.of(
            Stream.of(settings).map(setting -> "mobility." + setting).toArray(String[]::new)));
  }
}
