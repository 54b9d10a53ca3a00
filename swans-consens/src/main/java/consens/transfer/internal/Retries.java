package consens.transfer.internal;

import consens.kernel.Timer;
import consens.param.Parameter;
import consens.protocol.Host;
import consens.protocol.Query;
import consens.protocol.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** A client's queries that await a reply, each repeating its request until it closes. */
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
    /** Makes one attempt, and returns how long to wait for its reply. */
    long request(Pending pending);
  }

  private final Host host;
  private final long timeout;
  private final Requester requester;
  private final Int2ObjectOpenHashMap<List<Pending>> byItem = new Int2ObjectOpenHashMap<>(2);

  /** Nothing is pending at first. */
  public Retries(Host host, long timeout, Requester requester) {
    this.host = host;
    this.timeout = timeout;
    this.requester = requester;
  }

  /** Makes a query's first attempt. Its answer must be current as of some time or later. */
  public void start(Query query, long neededAsOf) {
    Pending pending = new Pending(query, neededAsOf);
    byItem.computeIfAbsent(query.item(), item -> new ArrayList<>(1)).add(pending);
    pending.attempt();
  }

  /** Whether some query awaits this item. */
  public boolean wants(int item) {
    return byItem.containsKey(item);
  }

  /** The queries that await an item. */
  public List<Pending> awaiting(int item) {
    return byItem.getOrDefault(item, List.of());
  }

  /**
   * Answers the queries for which a version, current as of some time, is recent enough, and counts
   * them.
   */
  public int answer(Version version, long asOf, Query.Answer how) {
    int answered = 0;
    for (Pending pending : awaiting(version.item())) {
      if (asOf >= pending.neededAsOf) {
        if (how == Query.Answer.DOWNLOADED) {
          pending.query.waitFor(Query.Wait.TRANSFER, asOf);
        }
        pending.query.answer(version, how);
        answered++;
      }
    }
    forgetClosed(version.item());
    return answered;
  }

  /** Forgets the queries for an item that are answered or timed out. */
  public void forgetClosed(int item) {
    List<Pending> entries = byItem.get(item);
    if (entries != null && entries.removeIf(Pending::stopIfClosed) && entries.isEmpty()) {
      byItem.remove(item);
    }
  }

  /** A query that awaits its reply. */
  public final class Pending {
    private final Query query;
    private final long neededAsOf;
    private final Timer timer = host.node().clock().timer(this::attempt);
    private int attempts;
    private int requests;

    private Pending(Query query, long neededAsOf) {
      this.query = query;
      this.neededAsOf = neededAsOf;
    }

    public Query query() {
      return query;
    }

    public long neededAsOf() {
      return neededAsOf;
    }

    /** The attempts before this one. */
    public int attempts() {
      return attempts;
    }

    /** Whether {@link #backOff} has been called. */
    public boolean hasRequested() {
      return requests > 0;
    }

    /** Notes that a request has been sent, and gives the growing time to wait for its reply. */
    public long backOff() {
      query.waitFor(requests == 0 ? Query.Wait.QUEUE : Query.Wait.RETRY, host.now());
      long wait = timeout << Math.min(requests++, MOST_DOUBLINGS);
      // The jitter keeps requests that collided once from colliding for ever.
      return wait + host.node().random().timeUpTo((long) (wait * JITTER));
    }

    /** Moves the next attempt to another time. */
    public void attemptAt(long time) {
      timer.startAt(Math.max(host.now(), time));
    }

    private void attempt() {
      long wait = requester.request(this);
      attempts++;
      // An attempt can find the answer on this very node.
      if (query.isOpen()) {
        timer.startAfter(wait);
      }
    }

    private boolean stopIfClosed() {
      if (!query.isOpen()) {
        timer.cancel();
      }
      return !query.isOpen();
    }
  }
}
