package consens.internal.protocols.reports;

import consens.net.Message;

/**
 * The messages that one server's clients have put aside, in the order of their arrival. It only
 * saves memory: a client marks the lines that it has heard itself, and reads no others.
 */
final class Chronicle {
  static final int LINES = 2 * Long.SIZE;

  private Message[] page = new Message[LINES];
  private int line = -1;

  /** The page that is being written. */
  Message[] page() {
    return page;
  }

  /** The line of a message that arrives now. It may begin a new page. */
  @SuppressWarnings("ReferenceEquality") // All receivers of a broadcast get the same object.
  int enter(Message message) {
    if (line < 0 || page[line] != message) {
      if (++line == LINES) {
        page = new Message[LINES];
        line = 0;
      }
      page[line] = message;
    }
    return line;
  }
}
