package leases;

import consens.cache.Copy;
import consens.cache.LruCache;
import consens.kernel.Time;
import consens.net.Message;
import consens.net.Priority;
import consens.net.Reception;
import consens.protocol.Client;
import consens.protocol.Guarantee;
import consens.protocol.Host;
import consens.protocol.Protocol;
import consens.protocol.Query;
import consens.protocol.Source;
import consens.protocol.Store;
import consens.protocol.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Leases with callbacks. A callback can be lost, so the promise is only the term. */
record LeaseProtocol(long term, int cacheSize) implements Protocol {
  record Ask(int item, long heldVersion, int size, Kind kind) implements Message {}

  record Grant(Version version, boolean withData, long until, int size) implements Message {}

  record Callback(int item, int size) implements Message {}

  static final class Leased extends Copy {
    long until;
  }

  @Override
  public Guarantee guarantee() {
    return Guarantee.maxAge(term);
  }

  @Override
  public Client client(Host host) {
    return new Holder(host, new LruCache<>(cacheSize, Leased::new), new ArrayList<>());
  }

  @Override
  public Source source(Host host, Store store) {
    return new Grantor(host, store, term, new HashMap<>());
  }

  record Holder(Host host, LruCache<Leased> cache, List<Query> waiting) implements Client {
    @Override
    public void onQuery(Query query) {
      Leased copy = cache.use(query.item());
      if (copy != null && host.now() < copy.until) {
        query.answer(copy.version(), Query.Answer.CACHED);
      } else {
        waiting.add(query);
        ask(query, 5 * Time.SECOND);
      }
    }

    /** Any message can be lost, so ask until the query is closed, less and less often. */
    private void ask(Query query, long patience) {
      if (query.isOpen()) {
        Leased copy = cache.peek(query.item());
        Ask ask =
            new Ask(
                query.item(), copy == null ? -1 : copy.version().number(), 8, Message.Kind.REQUEST);
        host.port().send(host.sourceOf(query.item()), ask, Priority.NORMAL);
        host.node().clock().after(patience, () -> ask(query, 2 * patience));
      }
    }

    @Override
    public void onMessage(Reception reception) {
      if (reception.message() instanceof Callback callback) {
        cache.remove(callback.item());
      } else if (reception.message() instanceof Grant grant) {
        Leased copy = cache.put(grant.version());
        if (copy != null) {
          copy.until = grant.until();
        }
        for (Query query : waiting) {
          // A grant can come late. It answers only the queries that were issued within its term.
          if (query.item() == grant.version().item() && query.issuedAt() < grant.until()) {
            query.answer(
                grant.version(), grant.withData() ? Query.Answer.DOWNLOADED : Query.Answer.CACHED);
          }
        }
        waiting.removeIf(query -> !query.isOpen());
      }
    }

    @Override
    public void onTimeout(Query query) {
      waiting.remove(query);
    }

    @Override
    public int cachedItems() {
      return cache.size();
    }
  }

  /** {@code leases} has, for each item, when each holder's lease ends. */
  record Grantor(Host host, Store store, long term, Map<Integer, Map<Integer, Long>> leases)
      implements Source {
    @Override
    public void onMessage(Reception reception) {
      if (reception.message() instanceof Ask ask) {
        Version current = store.current(ask.item());
        boolean withData = current.number() != ask.heldVersion();
        long until = host.now() + term;
        leases.computeIfAbsent(ask.item(), item -> new TreeMap<>()).put(reception.sender(), until);
        host.port()
            .send(
                reception.sender(),
                new Grant(current, withData, until, 12 + (withData ? current.size() : 0)),
                Priority.NORMAL);
      }
    }

    @Override
    public void onUpdate(Version version) {
      leases
          .getOrDefault(version.item(), Map.of())
          .forEach(
              (holder, until) -> {
                if (until > host.now()) {
                  host.port().send(holder, new Callback(version.item(), 4), Priority.NORMAL);
                  host.record(Leases.CALLBACKS, 1);
                }
              });
      leases.remove(version.item());
    }
  }
}
