package consens.internal.caching.run;

import consens.internal.caching.audit.Auditor;
import consens.internal.caching.audit.CostMeter;
import consens.internal.caching.support.AgentProtocol;
import consens.internal.caching.workload.Workload;
import consens.internal.caching.workload.WorkloadEvents;
import consens.internal.caching.workload.WorkloadListener;
import consens.internal.stack.cells.Agents;
import consens.internal.stack.metric.Measurements;
import consens.internal.stack.metric.Period;
import consens.internal.stack.network.Network;
import consens.internal.stack.node.Application;
import consens.internal.stack.node.Endpoint;
import consens.internal.stack.param.NodeGroups;
import consens.internal.stack.world.World;
import consens.net.Node;
import consens.protocol.Client;
import consens.protocol.Protocol;
import consens.protocol.Source;
import consens.protocol.Statistic;
import consens.protocol.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** The clients, sources and meters of one run. */
public final class CachingRun implements Application.Running {
  private final World world;
  private final Network network;
  private final Period period;
  private final Workload workload;
  private final Auditor auditor;
  private final Samples samples;
  private final CostMeter costs;
  private final WorkloadEvents events = new WorkloadEvents();
  private final List<Client> clients = new ArrayList<>();
  private final List<IntConsumer> users = new ArrayList<>();
  private final List<Workload.Editor> writers = new ArrayList<>();
  private long cachedAtWarmUp;

  CachingRun(
      World world,
      Network network,
      Period period,
      Workload workload,
      NodeGroups<Protocol> protocols,
      Auditor auditor,
      Samples samples) {
    this.world = world;
    this.network = network;
    this.period = period;
    this.workload = workload;
    this.auditor = auditor;
    this.samples = samples;
    costs = new CostMeter(world, network, period);
    world.events().add(costs);
    events.add(auditor);
    if (workload.hasServer()) {
      installSource(world.station(), protocols.others());
    }
    if (protocols.others() instanceof AgentProtocol protocol) {
      installAgents(protocol);
    }
    for (int id = 0; id < world.nodes(); id++) {
      Protocol protocol = protocols.of(id);
      if (!workload.hasServer()) {
        installSource(id, protocol);
      }
      Client client =
          Endpoint.install(
              world, network, id, "client", node -> protocol.client(new NodeHost(node)));
      clients.add(client);
      users.add(workload.startUser(world, id, client, events));
    }
    world.scheduler().after(period.start(), () -> cachedAtWarmUp = cached());
  }

  private void installAgents(AgentProtocol protocol) {
    Agents agents = network.agents().orElseThrow();
    Endpoint.install(
        world, network, agents.home(), "agent", node -> protocol.home(new NodeHost(node)));
    for (int regional : agents.regionals()) {
      Endpoint.install(
          world, network, regional, "agent", node -> protocol.regional(new NodeHost(node)));
    }
  }

  private void installSource(int id, Protocol protocol) {
    Function<Store, Source> install =
        store ->
            Endpoint.install(
                world, network, id, "source", node -> protocol.source(new NodeHost(node), store));
    writers.add(workload.startSource(world, id, install, events));
  }

  /** Adds a listener to queries, answers and updates. */
  public void listen(WorkloadListener listener) {
    events.add(listener);
  }

  /** Issues a query now, besides those of the workload. */
  public void query(int node, int item) {
    users.get(node).accept(Objects.checkIndex(item, workload.items()));
  }

  /** Updates an item now, besides the updates of the workload. */
  public void update(int item) {
    writers.get(workload.hasServer() ? 0 : item).update(item, OptionalInt.empty());
  }

  /** The same, with content of some length. */
  public void update(int item, int size) {
    writers.get(workload.hasServer() ? 0 : item).update(item, OptionalInt.of(size));
  }

  /** How many items there are. */
  public int items() {
    return workload.items();
  }

  /** The address of an item's source. */
  public int sourceOf(int item) {
    return workload.sourceOf(world, item);
  }

  @Override
  public boolean isSettled() {
    return !auditor.hasOpenQueries();
  }

  @Override
  public void measure(Measurements results) {
    auditor.measure(results);
    costs.measure(results, auditor.answered());
    samples.measure(results, auditor.answered());
    results.putRatio(Caching.WARMTH, cachedAtWarmUp, cached());
  }

  @Override
  public Map<String, Measurements> measureGroups() {
    return auditor.measureGroups();
  }

  @Override
  public String roleOf(int node) {
    return clients.get(node).role();
  }

  private long cached() {
    return clients.stream().mapToLong(Client::cachedItems).sum();
  }

  private final class NodeHost implements AgentProtocol.AgentHost {
    private final Node node;

    NodeHost(Node node) {
      this.node = node;
    }

    @Override
    public Node node() {
      return node;
    }

    @Override
    public Agents agents() {
      return network.agents().orElseThrow();
    }

    @Override
    public int vehicles() {
      return world.nodes();
    }

    @Override
    public long now() {
      return world.now();
    }

    @Override
    public int sourceOf(int item) {
      return workload.sourceOf(world, item);
    }

    @Override
    public void record(Statistic statistic, double value) {
      if (period.contains(world.now())) {
        samples.add(statistic, value);
      }
    }
  }
}
