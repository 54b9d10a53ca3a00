package consens.internal.lab.cli;

import consens.internal.lab.results.Table;
import java.io.PrintStream;
import org.apache.commons.text.WordUtils;

/**
 * Where a command runs. Tables and data go to {@code out}; progress and warnings go to {@code err}.
 *
 * @param interactive whether a person is watching, so that a progress bar may redraw itself
 */
public record Terminal(PrintStream out, PrintStream err, boolean interactive) {
  void warn(String message) {
    err.println("Warning: " + wrap(message, "Warning: ".length()));
  }

  /** Wraps text that starts in some column. */
  static String wrap(String text, int indent) {
    return WordUtils.wrap(text, Table.TERMINAL_WIDTH - indent, "\n" + " ".repeat(indent), false);
  }
}
