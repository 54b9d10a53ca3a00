package consens.internal.protocols.reports;

import consens.net.Message;
import org.jspecify.annotations.Nullable;

/**
 * A client that puts aside what it hears while no query is open. Nothing depends on that until the
 * next, and one cache takes many messages far faster than many caches take one. It is a superclass
 * so that putting one aside touches no second object.
 */
abstract class Deferring {
  private static final Message[] NO_PAGE = {};

  private @Nullable Chronicle chronicle;
  private Message[] page = NO_PAGE;

  // A bit for each line of that page.
  private long firstHalf;
  private long secondHalf;

  /** Deals with a message that was put aside. */
  abstract void take(Message message);

  final void defer(Report report) {
    if (chronicle == null) {
      chronicle = report.chronicle();
    }
    defer((Message) report);
  }

  final void defer(Message message) {
    if (chronicle == null) {
      take(message);
      return;
    }
    int line = chronicle.enter(message);
    long first = line < Long.SIZE ? 1L << line : 0;
    long second = line < Long.SIZE ? 0 : 1L << line;
    if (page != chronicle.page() || ((firstHalf & first) | (secondHalf & second)) != 0) {
      catchUp();
      page = chronicle.page();
    }
    firstHalf |= first;
    secondHalf |= second;
  }

  final void catchUp() {
    takeAll(firstHalf, 0);
    takeAll(secondHalf, Long.SIZE);
    firstHalf = 0;
    secondHalf = 0;
  }

  private void takeAll(long lines, int offset) {
    for (long left = lines; left != 0; left &= left - 1) {
      take(page[offset + Long.numberOfTrailingZeros(left)]);
    }
  }
}
