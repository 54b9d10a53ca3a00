package consens.ir.internal;

import static java.util.Objects.requireNonNull;

import consens.net.Message;
import consens.net.Reception;
import consens.protocol.Client;
import consens.protocol.Host;
import consens.protocol.Query;
import consens.protocol.Query.Answer;
import consens.protocol.Query.Wait;
import consens.protocol.Version;
import consens.transfer.internal.ItemData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The client of IR, UIR and ConSens. */
final class ReportClient implements Client {
  private final Host host;
  private final ReportProtocol protocol;
  private final ReportedCache cache;
  private final ConsistencyWindow window;
  private final Downloads downloads;
  private final Dozing dozing;

  /** Queries with a valid copy, which wait for a report to confirm it. */
  private final List<Query> unconfirmed = new ArrayList<>();

  ReportClient(Host host, ReportProtocol protocol) {
    this.host = host;
    this.protocol = protocol;
    ReportPlan plan = protocol.plan();
    cache = new ReportedCache(protocol.cacheSize());
    window = new ConsistencyWindow(protocol.tolerance(), plan.window() + plan.interval());
    downloads = new Downloads(host, protocol.repair());
    dozing =
        new Dozing(
            host.node(), plan, protocol.dozing(), protocol.snoop() != ReportProtocol.Snoop.NONE);
  }

  @Override
  public void onQuery(Query query) {
    long now = query.issuedAt();
    ReportedCopy copy = cache.use(query.item());
    if (copy == null) {
      download(query);
    } else if (copy.invalid) {
      if (protocol.tolerance().lazy() && !copy.usedLazily && window.allowsEarlyAnswer(now)) {
        copy.usedLazily = true;
        window.addLazy();
        query.answer(copy.version(), Answer.LAZY);
      } else {
        download(query);
      }
    } else if (protocol.tolerance().opportunistic() && window.allowsEarlyAnswer(now)) {
      window.addOpportunistic(copy, cache.currentAsOf(copy), now);
      query.answer(copy.version(), Answer.OPPORTUNISTIC);
    } else {
      query.waitFor(Wait.REPORT, now);
      unconfirmed.add(query);
    }
  }

  @Override
  public void onMessage(Reception reception) {
    downloads.observe(reception);
    if (reception.message() instanceof Report report) {
      onReport(report);
    } else if (reception.message() instanceof ItemData data) {
      onItem(data);
      afterItem(data);
    }
  }

  @Override
  public void onPartial(Reception reception) {
    downloads.observe(reception);
    if (reception.message() instanceof ItemData data) {
      if (downloads.completes(data, reception)) {
        onItem(data);
      } else if (downloads.wants(data.item())) {
        downloads.explain(data.item(), Wait.TRANSFER, data.currentAsOf());
        downloads.explain(data.item(), Wait.RETRY, host.now());
        if (protocol.plan().sendsAtOnce()) {
          downloads.repeat(data.item());
        }
      }
      afterItem(data);
    }
  }

  @Override
  public void onOverheard(Reception reception) {
    if (reception.message() instanceof ItemData data) {
      onItem(data);
    }
  }

  private void onReport(Report report) {
    cache.apply(report);
    window.onReport(report);
    for (int i = 0; i < downloads.size(); i++) {
      Query query = downloads.get(i);
      ReportedCopy copy = validCopy(query);
      if (copy != null && cache.currentAsOf(copy) >= query.issuedAt()) {
        downloads.remove(query);
        i--;
        answerFresh(query, copy.version(), Answer.DOWNLOADED);
      } else if (copy == null && report.omits(query.item())) {
        downloads.repeatOnce(i);
      } else if (report.announces(query.item())) {
        query.waitFor(Wait.QUEUE, host.now());
      }
    }
    for (int i = 0; i < unconfirmed.size(); i++) {
      Query query = unconfirmed.get(i);
      ReportedCopy copy = validCopy(query);
      if (copy == null) {
        downloads.start(unconfirmed.remove(i--));
      } else if (cache.currentAsOf(copy) >= query.issuedAt()) {
        answerFresh(unconfirmed.remove(i--), copy.version(), Answer.CACHED);
      }
    }
    dozing.onReport(report);
    dozing.update(downloads.size() > 0);
  }

  private void onItem(ItemData data) {
    int item = data.item();
    if (protocol.snoop() == ReportProtocol.Snoop.ALL || downloads.wants(item)) {
      cache.admit(data.version(), data.currentAsOf());
    } else if (protocol.snoop() == ReportProtocol.Snoop.REFRESH && cache.peek(item) != null) {
      cache.refresh(requireNonNull(cache.peek(item)), data.version(), data.currentAsOf());
    } else {
      return;
    }
    for (int i = 0; i < downloads.size(); i++) {
      Query query = downloads.get(i);
      if (query.item() == item && data.currentAsOf() >= query.issuedAt()) {
        downloads.remove(query);
        i--;
        query.waitFor(Wait.TRANSFER, data.currentAsOf());
        answerFresh(query, data.version(), Answer.DOWNLOADED);
      }
    }
    for (int i = 0; i < unconfirmed.size(); i++) {
      Query query = unconfirmed.get(i);
      if (query.item() == item && data.currentAsOf() >= query.issuedAt()) {
        answerFresh(unconfirmed.remove(i--), data.version(), Answer.CACHED);
      } else if (validCopy(query) == null) {
        // The new item has pushed its copy out.
        download(unconfirmed.remove(i--));
      }
    }
  }

  private void afterItem(ItemData data) {
    if (dozing.onItem(data) || protocol.snoop() == ReportProtocol.Snoop.NONE) {
      dozing.update(downloads.size() > 0);
    }
  }

  @Override
  public void onSendEnd(Message message) {
    if (message instanceof ItemRequest request) {
      downloads.explain(
          request.item(), protocol.plan().sendsAtOnce() ? Wait.QUEUE : Wait.REPORT, host.now());
    }
  }

  @Override
  public void onTimeout(Query query) {
    unconfirmed.remove(query);
    downloads.remove(query);
  }

  @Override
  public int cachedItems() {
    return cache.size();
  }

  private void download(Query query) {
    downloads.start(query);
    dozing.update(true);
  }

  private @Nullable ReportedCopy validCopy(Query query) {
    ReportedCopy copy = cache.peek(query.item());
    return copy == null || copy.invalid ? null : copy;
  }

  private void answerFresh(Query query, Version version, Answer how) {
    window.addFresh();
    query.answer(version, how);
  }
}
