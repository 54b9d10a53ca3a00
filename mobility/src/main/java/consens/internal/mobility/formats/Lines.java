package consens.internal.mobility.formats;

import java.io.BufferedReader;
import java.io.IOException;

/** Reads a text file line by line, and each line word by word. */
public final class Lines extends Cursor {
  private final Content content;
  private final BufferedReader reader;
  private String text = "";
  private int position;
  private long line;

  public Lines(String file) {
    super(file);
    content = Content.open(file);
    reader = new BufferedReader(content);
  }

  /** Moves to the next line, if there is one. */
  public boolean next() {
    content.beginPiece();
    String read;
    try {
      read = reader.readLine();
    } catch (IOException e) {
      throw errorAt(line + 1, Content.cause(e));
    }
    if (read == null) {
      return false;
    }
    line++;
    text = read;
    position = 0;
    return true;
  }

  /** The whole line. */
  public String text() {
    return text;
  }

  /**
   * The next word, or "" at a comment or the end of the line. A quote, a brace and a semicolon are
   * each a word.
   */
  public String word() {
    while (position < text.length() && isSpace(text.charAt(position))) {
      position++;
    }
    if (position == text.length() || text.charAt(position) == '#') {
      return "";
    }
    int start = position++;
    if (!isPunctuation(text.charAt(start))) {
      while (position < text.length()
          && !isSpace(text.charAt(position))
          && !isPunctuation(text.charAt(position))) {
        position++;
      }
    }
    return text.substring(start, position);
  }

  /** The next word, without passing it. */
  public String peek() {
    int before = position;
    String word = word();
    position = before;
    return word;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    content.close();
  }

  /** Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z. */
  public static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\u00a0' || c == '\ufeff' || c == 0x1a;
  }

  private static boolean isPunctuation(char c) {
    return c == '"' || c == ';' || c == '{' || c == '}';
  }
}
