package consens.internal.mobility.traces;

import consens.internal.mobility.formats.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows of a table, cut into cells at the separator that they use. */
final class Rows implements AutoCloseable {
  private static final char SPACE = ' ';
  private static final Pattern POINT =
      Pattern.compile("(?i)POINT ?\\(\\s*([^\\s()]+)\\s+([^\\s()]+)\\s*\\)");
  private static final Pattern DECIMAL_COMMAS =
      Pattern.compile("[^,]*\\d,\\d+ +[+-]?\\d[^,]*(,\\d+( +[^,]+)?)*+");

  private final Lines lines;
  private final List<String> cells = new ArrayList<>();
  private char separator = SPACE;
  private boolean settled;
  private boolean isComment;

  Rows(String file) {
    lines = new Lines(file);
  }

  Lines place() {
    return lines;
  }

  /** Moves to the next row that is not empty. */
  boolean next() {
    while (lines.next()) {
      String text = trim(lines.text());
      // A spreadsheet's error, such as #N/A or #DIV/0!, is no comment.
      isComment = text.startsWith("#") && !text.matches("#(N/A|[A-Z/0]+[!?]).*");
      if (!settled) {
        separator = separatorOf(text);
      }
      split(isComment ? text.substring(1) : separator == '\t' ? lines.text() : text);
      if (width() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the separator of this row for all that follow. */
  void settle() {
    settled = true;
  }

  List<String> cells() {
    return cells;
  }

  /** The number of cells, without the empty ones at the end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isComment() {
    return isComment;
  }

  boolean isSpaced() {
    return separator == SPACE || separator == '\t';
  }

  boolean mayHaveDecimalCommas() {
    return separator != ',';
  }

  private static char separatorOf(String text) {
    String bare = text.replaceAll("\"[^\"]*\"", "q").replaceFirst("(?<=.)#.*", "").strip();
    for (char candidate : ";|\t,".toCharArray()) {
      int at = bare.indexOf(candidate);
      if (at >= 0 && at < bare.length() - 1) {
        boolean padding =
            candidate == '\t'
                && bare.matches("[-+.\\d\\s]*")
                && bare.contains(" ")
                && !bare.matches(".*\\d-\\d.*");
        boolean decimal = candidate == ',' && DECIMAL_COMMAS.matcher(bare).matches();
        return padding || decimal ? SPACE : candidate;
      }
    }
    return SPACE;
  }

  private void split(String text) {
    cells.clear();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : separator;
      if (c == '"' && quoted && text.startsWith("\"\"", i)) {
        cell.append(text.charAt(i++));
      } else if (c == '"') {
        quoted = !quoted;
      } else if (separator == SPACE && !quoted && cell.isEmpty() && c == '#' && i > 0) {
        return;
      } else if ((quoted && i < text.length())
          || !(separator == SPACE ? Lines.isSpace(c) || c == ';' : c == separator)) {
        cell.append(c);
      } else if (separator != SPACE || !cell.isEmpty()) {
        add(trim(cell.toString()));
        cell.setLength(0);
      }
    }
  }

  private void add(String cell) {
    Matcher point = cell.endsWith(")") ? POINT.matcher(cell) : null;
    if (point != null && point.matches()) {
      cells.add(point.group(1));
      cells.add(point.group(2));
    } else {
      cells.add(cell);
    }
  }

  private static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && Lines.isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && Lines.isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  @Override
  public void close() {
    lines.close();
  }
}
