package consens.poll.internal;

import consens.cache.LruCache;
import consens.net.Priority;
import consens.net.Reception;
import consens.protocol.Client;
import consens.protocol.Host;
import consens.protocol.Query;
import consens.protocol.Version;
import consens.transfer.internal.ItemData;
import consens.transfer.internal.PartialItems;
import consens.transfer.internal.Retries;

/** Answers from a copy that was confirmed recently enough, and otherwise polls the source. */
final class PollClient implements Client {
  private final Host host;
  private final PollProtocol protocol;
  private final LruCache<TimedCopy> cache;
  private final Retries polls;
  private final PartialItems partial;

  PollClient(Host host, PollProtocol protocol) {
    this.host = host;
    this.protocol = protocol;
    cache = new LruCache<>(protocol.cacheSize(), TimedCopy::new);
    polls = new Retries(host, protocol.timeout(), (query, attempt) -> poll(query));
    partial = new PartialItems(host.port(), protocol.repair());
  }

  @Override
  public void onQuery(Query query) {
    TimedCopy copy = cache.use(query.item());
    if (copy != null && copy.currentAsOf() >= neededAsOf(query)) {
      query.answer(copy.version(), Query.Answer.CACHED);
    } else {
      polls.start(query);
    }
  }

  private void poll(Query query) {
    TimedCopy copy = cache.peek(query.item());
    Poll poll = new Poll(query.item(), copy == null ? null : copy.version(), neededAsOf(query));
    if (protocol.floodHops() > 0) {
      host.port().broadcast(protocol.floodHops(), poll, Priority.NORMAL);
    } else {
      host.port().send(host.sourceOf(query.item()), poll, Priority.NORMAL);
    }
  }

  @Override
  public void onMessage(Reception reception) {
    if (reception.message() instanceof Unchanged reply) {
      onReply(reply.version(), reply.currentAsOf(), Query.Answer.CACHED);
    } else if (reception.message() instanceof ItemData data) {
      onReply(data.version(), data.currentAsOf(), Query.Answer.DOWNLOADED);
    }
  }

  @Override
  public void onPartial(Reception reception) {
    if (reception.message() instanceof ItemData data
        && polls.wants(data.item())
        && partial.completes(data.version(), reception)) {
      onReply(data.version(), data.currentAsOf(), Query.Answer.DOWNLOADED);
    }
  }

  private void onReply(Version version, long asOf, Query.Answer how) {
    TimedCopy.store(cache, version, asOf);
    partial.forget(version.item());
    polls.offer(
        version.item(),
        query -> {
          if (asOf >= neededAsOf(query)) {
            if (how == Query.Answer.DOWNLOADED) {
              query.waitFor(Query.Wait.TRANSFER, asOf);
            }
            query.answer(version, how);
          }
        });
  }

  @Override
  public void onTimeout(Query query) {
    polls.forget(query);
    if (!polls.wants(query.item())) {
      partial.forget(query.item());
    }
  }

  @Override
  public int cachedItems() {
    return cache.size();
  }

  private long neededAsOf(Query query) {
    return query.issuedAt() - protocol.timeToLive();
  }
}
