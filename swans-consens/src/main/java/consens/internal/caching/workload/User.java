package consens.internal.caching.workload;

import consens.internal.stack.world.Presence;
import consens.internal.stack.world.World;
import consens.kernel.Timer;
import consens.protocol.Client;
import consens.protocol.Query;
import consens.random.RandomStream;
import java.util.ArrayDeque;
import java.util.function.IntSupplier;

/** Issues one node's queries and times them out. */
final class User {
  private final World world;
  private final int node;
  private final Demand demand;
  private final IntSupplier nextItem;
  private final Client client;
  private final WorkloadListener listener;
  private final RandomStream times;
  private final Timer nextQuery;
  private final Timer deadline;

  /** In the order of their deadlines. The first is open; later ones may be closed. */
  private final ArrayDeque<IssuedQuery> recent = new ArrayDeque<>(2);

  User(
      World world,
      int node,
      Demand demand,
      IntSupplier nextItem,
      Client client,
      WorkloadListener listener) {
    this.world = world;
    this.node = node;
    this.demand = demand;
    this.nextItem = nextItem;
    this.client = client;
    this.listener = listener;
    times = world.random().stream(node, "query times");
    nextQuery = world.scheduler().timer(this::onDue);
    deadline = world.scheduler().timer(this::onDeadline);
  }

  int node() {
    return node;
  }

  void scheduleNext() {
    nextQuery.startAfter(times.exponentialTime(demand.meanInterval()));
  }

  void issue(int item) {
    IssuedQuery query = new IssuedQuery(this, item, world.now());
    recent.add(query);
    if (!deadline.isPending()) {
      deadline.startAfter(demand.timeout());
    }
    listener.onQuery(query);
    if (!world.presence().has(node, Presence.Outage.OUT_OF_BATTERY)) {
      client.onQuery(query);
    }
  }

  void onAnswer(IssuedQuery query, TrueVersion version, Query.Answer how) {
    listener.onAnswer(query, version, how);
    onClosed();
  }

  private void onDue() {
    // Drawn even while asleep, so that churn leaves the other queries as they are.
    int item = nextItem.getAsInt();
    boolean asleep = !world.presence().isInUse(node);
    if (asleep || demand.arrivals() == Demand.Arrivals.POISSON) {
      scheduleNext();
    }
    if (!asleep) {
      issue(item);
    }
  }

  private void onDeadline() {
    while (!recent.isEmpty() && recent.getFirst().issuedAt() + demand.timeout() <= world.now()) {
      IssuedQuery query = recent.getFirst();
      query.expire();
      listener.onTimeout(query);
      onClosed();
      client.onTimeout(query);
    }
    if (!recent.isEmpty()) {
      deadline.startAt(recent.getFirst().issuedAt() + demand.timeout());
    }
  }

  private void onClosed() {
    while (!recent.isEmpty() && !recent.getFirst().isOpen()) {
      recent.removeFirst();
    }
    if (demand.arrivals() == Demand.Arrivals.THINK_TIME) {
      scheduleNext();
    }
  }
}
