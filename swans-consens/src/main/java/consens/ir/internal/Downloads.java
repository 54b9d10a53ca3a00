package consens.ir.internal;

import consens.net.Priority;
import consens.net.Reception;
import consens.protocol.Host;
import consens.protocol.Query;
import consens.transfer.internal.ItemData;
import consens.transfer.internal.LossEstimate;
import consens.transfer.internal.PartialItems;
import consens.transfer.internal.Repair;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A client's queries that have asked the server for their item. */
final class Downloads {
  private final Host host;
  private final PartialItems partial;
  private final @Nullable LossEstimate loss;
  private final List<Query> queries = new ArrayList<>();

  Downloads(Host host, Repair repair) {
    this.host = host;
    partial = new PartialItems(host.port(), repair);
    loss = repair == Repair.FEC ? new LossEstimate() : null;
  }

  int size() {
    return queries.size();
  }

  Query get(int index) {
    return queries.get(index);
  }

  boolean wants(int item) {
    return firstFor(item) >= 0;
  }

  void start(Query query) {
    queries.add(query);
    query.waitFor(Query.Wait.UPLINK, host.now());
    request(query.item());
  }

  /** Asks again for the item of one query, unless an earlier query for it does so. */
  void repeatOnce(int index) {
    int item = queries.get(index).item();
    if (firstFor(item) == index) {
      repeat(item);
    }
  }

  void repeat(int item) {
    explain(item, Query.Wait.RETRY, host.now());
    request(item);
  }

  void remove(Query query) {
    if (queries.remove(query) && !wants(query.item())) {
      partial.forget(query.item());
    }
  }

  /** Learns the frame loss, for the server's erasure code. */
  void observe(Reception reception) {
    if (loss != null) {
      loss.observe(reception);
    }
  }

  /** Whether a partial reception makes a wanted item whole. */
  boolean completes(ItemData data, Reception reception) {
    return wants(data.item()) && partial.completes(data.version(), reception);
  }

  /** Says what the queries for an item have waited for since some time. */
  void explain(int item, Query.Wait reason, long since) {
    for (int i = 0; i < queries.size(); i++) {
      if (queries.get(i).item() == item) {
        queries.get(i).waitFor(reason, since);
      }
    }
  }

  private void request(int item) {
    host.port()
        .send(
            host.sourceOf(item),
            new ItemRequest(item, loss == null ? 0 : loss.share()),
            Priority.NORMAL);
  }

  private int firstFor(int item) {
    for (int i = 0; i < queries.size(); i++) {
      if (queries.get(i).item() == item) {
        return i;
      }
    }
    return -1;
  }
}
