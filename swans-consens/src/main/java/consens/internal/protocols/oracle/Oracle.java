package consens.internal.protocols.oracle;

import consens.cache.Copy;
import consens.cache.LruCache;
import consens.internal.caching.transfer.ErasureCode;
import consens.internal.caching.transfer.ItemData;
import consens.internal.caching.transfer.ItemRequest;
import consens.internal.caching.transfer.LossEstimate;
import consens.internal.caching.transfer.PartialItems;
import consens.internal.caching.transfer.Repair;
import consens.internal.caching.transfer.Retries;
import consens.internal.caching.transfer.SendingSource;
import consens.internal.caching.workload.TrueVersion;
import consens.net.Message;
import consens.net.Priority;
import consens.net.Reception;
import consens.param.Settings;
import consens.protocol.Client;
import consens.protocol.Guarantee;
import consens.protocol.Host;
import consens.protocol.Protocol;
import consens.protocol.Query;
import consens.protocol.Source;
import consens.protocol.Store;
import consens.protocol.Version;

/**
 * The one protocol that may see the truth. Only its invalidation is free: items still cross the
 * network, sent at once to all who can hear, and refreshing the copies that they hold.
 */
record Oracle(int cacheSize, Retries.Rules requests, Repair repair, ErasureCode code)
    implements Protocol {
  static Oracle of(Settings settings) {
    return new Oracle(
        settings.get(LruCache.SIZE),
        Retries.Rules.of(settings),
        settings.get(Repair.PARAMETER),
        ErasureCode.of(settings));
  }

  @Override
  public Guarantee guarantee() {
    return Guarantee.fresh();
  }

  @Override
  public Client client(Host host) {
    return new Seer(host, this);
  }

  @Override
  public Source source(Host host, Store store) {
    return new SendingSource(host, store, code) {
      @Override
      public void onMessage(Reception reception) {
        if (reception.message() instanceof ItemRequest request) {
          int audience = host.port().audienceOf(reception.sender());
          if (!sender.isOnAir(
              audience, request.item(), store.current(request.item()).writtenAt())) {
            sender.send(audience, request.item(), request.loss());
          }
        }
      }
    };
  }

  private static final class Seer implements Client {
    private final Host host;
    private final LruCache<Copy> cache;
    private final Retries downloads;
    private final PartialItems partial;
    private final LossEstimate loss = new LossEstimate();

    Seer(Host host, Oracle oracle) {
      this.host = host;
      cache = new LruCache<>(oracle.cacheSize(), Copy::new);
      downloads = new Retries(host, oracle.requests(), this::request);
      partial = new PartialItems(host.port(), oracle.repair());
    }

    @Override
    public void onQuery(Query query) {
      Copy copy = cache.use(query.item());
      if (copy != null && lastCurrent(copy.version()) == host.now()) {
        query.answer(copy.version(), Query.Answer.CACHED);
      } else {
        downloads.start(query, query.issuedAt());
      }
    }

    private long request(Retries.Pending pending) {
      int item = pending.query().item();
      host.port().send(host.sourceOf(item), new ItemRequest(item, loss.share()), Priority.NORMAL);
      return pending.backOff();
    }

    @Override
    public void onMessage(Reception reception) {
      loss.observe(reception);
      onOverheard(reception);
    }

    @Override
    public void onPartial(Reception reception) {
      loss.observe(reception);
      if (reception.message() instanceof ItemData data && downloads.wants(data.item())) {
        if (partial.completes(data.version(), reception)) {
          onOverheard(reception);
        } else {
          downloads.onIncomplete(data);
        }
      }
    }

    @Override
    public void onOverheard(Reception reception) {
      if (reception.message() instanceof ItemData data) {
        Copy copy = cache.peek(data.item());
        if (copy == null && downloads.wants(data.item())) {
          cache.put(data.version());
        } else if (copy != null && copy.version().number() < data.version().number()) {
          copy.replace(data.version());
        }
        partial.forget(data.item());
        downloads.onContent(data);
        downloads.answer(data.version(), lastCurrent(data.version()), Query.Answer.DOWNLOADED);
      }
    }

    @Override
    public void onSendEnd(Message message) {
      downloads.onSendEnd(message);
    }

    @Override
    public void onTimeout(Query query) {
      downloads.forgetClosed(query.item());
    }

    @Override
    public int cachedItems() {
      return cache.size();
    }

    private long lastCurrent(Version version) {
      return Math.min(host.now(), ((TrueVersion) version).replacedAt() - 1);
    }
  }
}
