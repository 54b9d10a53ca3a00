package consens.internal.stack.packets;

import consens.net.Priority;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bounded first-in, first-out queue for each priority. */
public final class PacketQueue<T> {
  private final int limit;
  private final ArrayDeque<T> urgent = new ArrayDeque<>(1);
  private final ArrayDeque<T> normal = new ArrayDeque<>(1);

  /** A queue that holds up to {@code limit} entries of each priority. */
  public PacketQueue(int limit) {
    this.limit = limit;
  }

  /** Adds an entry, unless its priority's queue is full. */
  public boolean offer(T entry, Priority priority) {
    ArrayDeque<T> queue = priority == Priority.URGENT ? urgent : normal;
    return queue.size() < limit && queue.add(entry);
  }

  /** Takes the next entry, urgent ones first. */
  public @Nullable T poll() {
    return urgent.isEmpty() ? normal.poll() : urgent.poll();
  }

  /** Takes the next entry of one priority. */
  public @Nullable T poll(Priority priority) {
    return priority == Priority.URGENT ? urgent.poll() : normal.poll();
  }

  /** Takes out the entries that match, urgent ones first. */
  public List<T> removeAll(Predicate<T> matches) {
    List<T> removed = Stream.concat(urgent.stream(), normal.stream()).filter(matches).toList();
    urgent.removeIf(matches);
    normal.removeIf(matches);
    return removed;
  }
}
