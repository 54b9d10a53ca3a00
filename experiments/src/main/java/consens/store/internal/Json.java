package consens.store.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import consens.param.InputException;
import consens.param.internal.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Records to and from JSON. */
public final class Json {
  private static final int MAX_BYTES = 512 << 20;
  private static final JSON COMPACT = JSON.std;

  private Json() {}

  /** On one line. */
  public static String toText(Object value) {
    try {
      return COMPACT.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void write(Path file, Object value) {
    AtomicFiles.write(
        file,
        out -> out.write(COMPACT.with(JSON.Feature.PRETTY_PRINT_OUTPUT).asString(value) + "\n"));
  }

  static <T> T read(Path file, Class<T> type) {
    String text = TextFiles.read(file, MAX_BYTES);
    try {
      return requireNonNull(COMPACT.beanFrom(type, text), "it is empty");
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new InputException(file + line, "the file is damaged: " + e.getOriginalMessage());
    } catch (IOException | RuntimeException e) {
      throw new InputException(file.toString(), "the file is damaged: " + e.getMessage());
    }
  }
}
