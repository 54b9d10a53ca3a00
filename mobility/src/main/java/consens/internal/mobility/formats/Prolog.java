package consens.internal.mobility.formats;

import consens.param.InputException;
import java.io.IOException;

/**
 * Looks at what comes before the root of an XML file. A DOCTYPE is refused here, since the JDK's
 * parser crashes on a broken one even when it is told to ignore DTDs.
 */
final class Prolog {
  private final Content content;
  private long line = 1;

  private Prolog(Content content) {
    this.content = content;
  }

  /** Whether the file is XML. It reads no lines, since XML can be a single one of any length. */
  static boolean beginsXml(String file) {
    try (Content content = Content.open(file)) {
      Prolog prolog = new Prolog(content);
      try {
        return prolog.scan();
      } catch (IOException e) {
        throw new InputException(file + ":" + prolog.line, Content.cause(e));
      }
    }
  }

  private boolean scan() throws IOException {
    boolean isXml = false;
    while (readVisible() == '<') {
      isXml = true;
      int kind = read();
      if (kind == '?') {
        skipPast('?', 1);
      } else if (kind != '!') {
        break;
      } else if (read() == 'D') {
        throw new IOException(Xml.NO_DOCTYPE);
      } else if (read() == '-') {
        skipPast('-', 2);
      }
    }
    return isXml;
  }

  /** Skips to a closing bracket that follows a run of some character. */
  private void skipPast(char mark, int count) throws IOException {
    int run = 0;
    for (int c = read(); c >= 0 && (c != '>' || run < count); c = read()) {
      run = c == mark ? run + 1 : 0;
    }
  }

  private int readVisible() throws IOException {
    int c = read();
    while (Lines.isSpace(c) || c == '\n' || c == '\r') {
      c = read();
    }
    return c;
  }

  private int read() throws IOException {
    int c = content.read();
    if (c == '\n') {
      line++;
    }
    return c;
  }
}
