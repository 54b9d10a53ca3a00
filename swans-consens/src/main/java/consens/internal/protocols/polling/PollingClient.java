package consens.internal.protocols.polling;

import consens.cache.LruCache;
import consens.internal.caching.transfer.ItemContent;
import consens.internal.caching.transfer.PartialItems;
import consens.internal.caching.transfer.Repair;
import consens.internal.caching.transfer.Retries;
import consens.net.Message;
import consens.net.Priority;
import consens.net.Reception;
import consens.param.Parameter;
import consens.param.Settings;
import consens.protocol.Client;
import consens.protocol.Host;
import consens.protocol.Query;
import consens.protocol.Version;
import java.util.List;
import java.util.stream.Stream;

/**
 * What clients that poll have in common: a cache of timed copies, and queries that await replies.
 */
public abstract class PollingClient implements Client {
  /** The settings that they share. */
  public record Basics(int cacheSize, Retries.Rules requests, Repair repair) {
    public static final List<Parameter<?>> PARAMETERS =
        Stream.concat(Stream.of(LruCache.SIZE, Repair.PARAMETER), Retries.Rules.PARAMETERS.stream())
            .toList();

    /** The least wait for a reply. */
    public long timeout() {
      return requests.timeout();
    }

    /** Reads the settings. */
    public static Basics of(Settings settings) {
      return of(settings, settings.get(LruCache.SIZE));
    }

    static Basics of(Settings settings, int cacheSize) {
      Repair repair = settings.get(Repair.PARAMETER);
      if (repair == Repair.FEC) {
        throw settings.reject(
            Repair.PARAMETER,
            "fec protects broadcasts, and this protocol's replies have one addressee: use keep");
      }
      return new Basics(cacheSize, Retries.Rules.of(settings), repair);
    }
  }

  protected final Host host;
  protected final LruCache<TimedCopy> cache;
  protected final Retries polls;
  private final PartialItems partial;

  @SuppressWarnings("this-escape") // Retries calls back only once a query has come.
  protected PollingClient(Host host, Basics basics) {
    this.host = host;
    cache = new LruCache<>(basics.cacheSize(), TimedCopy::new);
    polls = new Retries(host, basics.requests(), this::request);
    partial = new PartialItems(host.port(), basics.repair());
  }

  /** Makes one attempt for a query, and returns how long to wait for its reply. */
  protected abstract long request(Retries.Pending pending);

  /** Handles a message that is not a reply to a poll. */
  protected void onOther(Reception reception) {}

  /** The poll for an item, which names the version held. */
  protected final Poll poll(int item, long neededAsOf) {
    TimedCopy copy = cache.peek(item);
    return new Poll(item, copy == null ? null : copy.version(), neededAsOf);
  }

  /** Polls an item's source, and returns how long to wait. */
  protected final long pollSource(Retries.Pending pending) {
    int item = pending.query().item();
    host.port().send(host.sourceOf(item), poll(item, pending.neededAsOf()), Priority.NORMAL);
    return pending.backOff();
  }

  /**
   * Learns that a version was current at some time, and answers and counts the queries that this
   * satisfies.
   */
  protected int learn(Version version, long asOf, Query.Answer how) {
    TimedCopy.store(cache, version, asOf);
    partial.forget(version.item());
    return polls.answer(version, asOf, how);
  }

  @Override
  public void onMessage(Reception reception) {
    Message message = reception.message();
    if (message instanceof Unchanged reply) {
      if (stillHolds(reply.version())) {
        learn(reply.version(), reply.currentAsOf(), Query.Answer.CACHED);
      }
    } else if (message instanceof ItemContent content) {
      onContent(content);
    } else {
      onOther(reception);
    }
  }

  @Override
  public void onPartial(Reception reception) {
    if (reception.message() instanceof ItemContent content && polls.wants(content.item())) {
      if (partial.completes(content.version(), reception)) {
        onContent(content);
      } else {
        polls.onIncomplete(content);
      }
    }
  }

  @Override
  public final void onSendEnd(Message message) {
    polls.onSendEnd(message);
  }

  /** Whether a copy that has been confirmed is still here. If it is gone, its queries ask again. */
  protected final boolean stillHolds(Version confirmed) {
    TimedCopy copy = cache.peek(confirmed.item());
    if (copy == null) {
      polls.awaiting(confirmed.item()).forEach(pending -> pending.attemptAt(host.now()));
    }
    return copy != null && copy.version().number() >= confirmed.number();
  }

  /** Takes an item that has arrived whole. */
  protected void onContent(ItemContent content) {
    polls.onContent(content);
    learn(
        content.version(),
        content.currentAsOf(),
        content instanceof Replica ? Query.Answer.REMOTE : Query.Answer.DOWNLOADED);
  }

  @Override
  public final void onTimeout(Query query) {
    polls.forgetClosed(query.item());
    if (!polls.wants(query.item())) {
      partial.forget(query.item());
    }
  }

  @Override
  public int cachedItems() {
    return cache.size();
  }
}
