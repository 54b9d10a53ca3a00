package consens.transfer.internal;

import consens.kernel.Timer;
import consens.param.Parameter;
import consens.protocol.Host;
import consens.protocol.Query;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A client's queries that await a reply, each repeated with a growing time-out until it closes. */
public final class Retries {
  public static final Parameter<Long> TIMEOUT =
      Parameter.time(
              "request.timeout",
              "2s",
              "10ms",
              "Wait for a reply before a request is repeated. It doubles each time, up to 16 times"
                  + " this.")
          .perNode();

  private static final int MOST_DOUBLINGS = 4;
  private static final double JITTER = 0.25;

  /** Sends a query's request. */
  public interface Requester {
    /** Called first with attempt 0, and again after each time-out. */
    void request(Query query, int attempt);
  }

  private final Host host;
  private final long timeout;
  private final Requester requester;
  private final Int2ObjectOpenHashMap<List<Pending>> pending = new Int2ObjectOpenHashMap<>(2);

  /** Nothing is pending at first. */
  public Retries(Host host, long timeout, Requester requester) {
    this.host = host;
    this.timeout = timeout;
    this.requester = requester;
  }

  /** Sends a query's first request. */
  public void start(Query query) {
    Pending entry = new Pending(query);
    pending.computeIfAbsent(query.item(), item -> new ArrayList<>(1)).add(entry);
    query.waitFor(Query.Wait.QUEUE, host.now());
    entry.send();
  }

  /** Whether some query awaits this item. */
  public boolean wants(int item) {
    return pending.containsKey(item);
  }

  /** Offers each query for an item to an action, and forgets those that it answers. */
  public void offer(int item, Consumer<Query> action) {
    List<Pending> entries = pending.get(item);
    if (entries != null) {
      entries.forEach(entry -> action.accept(entry.query));
      forgetClosed(item, entries);
    }
  }

  /** Forgets a query that has timed out. */
  public void forget(Query query) {
    forgetClosed(query.item(), pending.getOrDefault(query.item(), new ArrayList<>()));
  }

  private void forgetClosed(int item, List<Pending> entries) {
    entries.removeIf(Pending::stopIfClosed);
    if (entries.isEmpty()) {
      pending.remove(item);
    }
  }

  private final class Pending {
    private final Query query;
    private final Timer timer = host.node().clock().timer(this::repeat);
    private int attempt;

    Pending(Query query) {
      this.query = query;
    }

    void send() {
      // The jitter keeps requests that collided once from colliding for ever.
      long wait = timeout << Math.min(attempt, MOST_DOUBLINGS);
      timer.startAfter(wait + host.node().random().timeUpTo((long) (wait * JITTER)));
      requester.request(query, attempt);
    }

    boolean stopIfClosed() {
      if (!query.isOpen()) {
        timer.cancel();
      }
      return !query.isOpen();
    }

    private void repeat() {
      attempt++;
      query.waitFor(Query.Wait.RETRY, host.now());
      send();
    }
  }
}
