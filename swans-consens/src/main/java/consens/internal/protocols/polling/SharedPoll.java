package consens.internal.protocols.polling;

import consens.cache.LruCache;
import consens.internal.caching.support.Snoop;
import consens.internal.caching.transfer.AboutItem;
import consens.internal.caching.transfer.ErasureCode;
import consens.internal.caching.transfer.ItemContent;
import consens.internal.caching.transfer.ItemData;
import consens.internal.caching.transfer.LossEstimate;
import consens.internal.caching.transfer.Repair;
import consens.internal.caching.transfer.Retries;
import consens.internal.caching.transfer.SendingSource;
import consens.internal.caching.transfer.Sizes;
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
 * Polling for a broadcast channel: one copy on the air serves all who asked for it or hold an older
 * one.
 */
record SharedPoll(PollingClient.Basics basics, Snoop snoop, ErasureCode code, boolean dozes)
    implements Protocol {
  /**
   * A poll, with what the source needs to share a broadcast.
   *
   * @param loss the share of frames that the client loses
   * @param listeningSince it hears the packets that began from then on
   */
  private record Request(Poll poll, double loss, long listeningSince)
      implements Message, AboutItem {
    @Override
    public int item() {
      return poll.item();
    }

    @Override
    public int size() {
      return poll.size() + 1 + Sizes.TIME;
    }

    @Override
    public Kind kind() {
      return Kind.REQUEST;
    }
  }

  static SharedPoll of(Settings settings) {
    Snoop snoop = settings.get(Snoop.PARAMETER);
    return new SharedPoll(
        new PollingClient.Basics(
            settings.get(LruCache.SIZE),
            Retries.Rules.of(settings),
            settings.get(Repair.PARAMETER)),
        snoop,
        ErasureCode.of(settings),
        snoop == Snoop.NONE && PollPlugin.mayDoze(settings));
  }

  @Override
  public Guarantee guarantee() {
    return Guarantee.fresh();
  }

  @Override
  public Client client(Host host) {
    return new Reader(host, this);
  }

  @Override
  public Source source(Host host, Store store) {
    return new Server(host, store, code);
  }

  private static final class Reader extends PollingClient {
    private final Snoop snoop;
    private final LossEstimate loss = new LossEstimate();

    Reader(Host host, SharedPoll protocol) {
      super(host, protocol.basics());
      snoop = protocol.snoop();
      if (protocol.dozes()) {
        polls.dozeUnlessWaiting();
      }
    }

    @Override
    public void onQuery(Query query) {
      cache.use(query.item());
      polls.start(query, query.issuedAt());
    }

    @Override
    protected long request(Retries.Pending pending) {
      int item = pending.query().item();
      host.port()
          .send(
              host.sourceOf(item),
              new Request(poll(item, pending.neededAsOf()), loss.share(), polls.listeningSince()),
              Priority.NORMAL);
      return pending.backOff();
    }

    @Override
    public void onMessage(Reception reception) {
      loss.observe(reception);
      super.onMessage(reception);
    }

    @Override
    public void onPartial(Reception reception) {
      loss.observe(reception);
      super.onPartial(reception);
    }

    @Override
    public void onOverheard(Reception reception) {
      if (reception.message() instanceof ItemData data) {
        onContent(data);
      }
    }

    @Override
    protected void onContent(ItemContent content) {
      int item = content.item();
      if (polls.wants(item)) {
        super.onContent(content);
        polls.askAgain(content);
      } else if (snoop == Snoop.ALL || (snoop == Snoop.REFRESH && cache.peek(item) != null)) {
        TimedCopy.store(cache, content.version(), content.currentAsOf());
      }
    }
  }

  private static final class Server extends SendingSource {
    Server(Host host, Store store, ErasureCode code) {
      super(host, store, code);
    }

    @Override
    public void onMessage(Reception reception) {
      if (reception.message() instanceof Request request) {
        Version current = store.current(request.item());
        int audience = host.port().audienceOf(reception.sender());
        if (request.poll().holds(current)) {
          host.port().send(reception.sender(), new Unchanged(current, host.now()), Priority.URGENT);
        } else if (!sender.isOnAir(
            audience, request.item(), Math.max(current.writtenAt(), request.listeningSince()))) {
          sender.send(audience, request.item(), request.loss());
        }
      }
    }
  }
}
