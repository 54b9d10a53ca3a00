package consens.internal.stack.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The timers that are due next. In a large world an event waits for memory again and again, one
 * read after another. Whoever knows what some events will need can read it for all of them at once.
 */
public final class Outlook {
  /** A timer's action that knows what it will need. */
  public abstract static class Action implements Runnable {
    /** Reads that. The result means nothing. */
    protected abstract long fetch();
  }

  private static final int ENOUGH = 16;
  private static final int MOST = 6 * ENOUGH;

  final List<Consumer<Outlook>> listeners = new ArrayList<>();
  private final ObjectArrayList<Entry> timers = new ObjectArrayList<>();
  private final ObjectArrayList<Runnable> actions = new ObjectArrayList<>();
  private final IntArrayList nodes = new IntArrayList();
  private long until;

  /** Keeps the compiler from dropping the reads that only fetch. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  Outlook() {}

  public List<Runnable> actions() {
    return actions;
  }

  /** Those that are likely to send. */
  public IntArrayList nodes() {
    return nodes;
  }

  void clear() {
    timers.clear();
    actions.clear();
    nodes.clear();
  }

  /** Takes all of a crowd or nothing, and tells whether it wants more. */
  boolean take(Crowd crowd) {
    if (crowd.slots() > MOST) {
      return false;
    }
    for (int slot = 0; slot < crowd.slots(); slot++) {
      Entry timer = crowd.timer(slot);
      if (timer != null) {
        timers.add(timer);
        until = Math.max(until, crowd.time(slot));
      }
    }
    return timers.size() < ENOUGH;
  }

  /** Gives the time of the last timer. */
  long announce() {
    for (int i = 0; i < timers.size(); i++) {
      fetched += timers.get(i).node;
    }
    for (int i = 0; i < timers.size(); i++) {
      actions.add(timers.get(i).action);
      if (timers.get(i).node >= 0) {
        nodes.add(timers.get(i).node);
      }
    }
    for (int i = 0; i < actions.size(); i++) {
      // Asking for its class is the one way to touch an action.
      fetched += actions.get(i).getClass() == actions.get(0).getClass() ? 1 : 0;
    }
    for (int i = 0; i < actions.size(); i++) {
      fetched += actions.get(i) instanceof Action action ? (int) action.fetch() : 0;
    }
    for (int i = 0; i < listeners.size() && !actions.isEmpty(); i++) {
      listeners.get(i).accept(this);
    }
    return until;
  }
}
