package consens.internal.protocols.reports;

import static java.util.Objects.requireNonNull;

import consens.net.Message;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The messages that idle clients have put aside, in the order of their arrival. Nothing depends on
 * them until the next query, and one cache takes many messages far faster than many caches take
 * one. A client marks the lines that it has heard itself, and reads no others.
 */
final class Chronicle {
  private static final int WORDS = 4;
  private static final int LINES = WORDS * Long.SIZE;

  /** Deals with a message that one client put aside. */
  interface Reader {
    void take(Message message);
  }

  private final Message[] page = new Message[LINES];
  private int line = -1;
  private @Nullable Reader[] readers = {};

  /** For each 64 lines, a bit for each line by node. */
  private final long[][] marks = new long[WORDS][0];

  void join(int node, Reader reader) {
    if (node >= readers.length) {
      readers = Arrays.copyOf(readers, 2 * node + 1);
      Arrays.setAll(marks, word -> Arrays.copyOf(marks[word], readers.length));
    }
    readers[node] = reader;
  }

  @SuppressWarnings("ReferenceEquality") // All receivers of a broadcast get the same object.
  void defer(int node, Message message) {
    if (line < 0 || page[line] != message || (marks[line / Long.SIZE][node] & 1L << line) != 0) {
      enter(message);
    }
    mark(node, 1);
  }

  /** With 1, a client puts the last message aside. With 0 it does not. */
  void mark(int node, long count) {
    marks[line / Long.SIZE][node] |= count << line;
  }

  /** A message arrives that has yet to be marked. */
  void enter(Message message) {
    if (++line == LINES) {
      for (int node = 0; node < readers.length; node++) {
        catchUp(node);
      }
      line = 0;
    }
    page[line] = message;
  }

  void catchUp(int node) {
    for (int word = 0; word < WORDS; word++) {
      for (long left = marks[word][node]; left != 0; left &= left - 1) {
        requireNonNull(readers[node])
            .take(page[word * Long.SIZE + Long.numberOfTrailingZeros(left)]);
      }
      marks[word][node] = 0;
    }
  }
}
