package consens.internal.protocols.vehicular;

import consens.internal.caching.support.AgentProtocol;
import consens.internal.protocols.polling.PollingClient;
import consens.internal.protocols.vehicular.CciMessages.Forwarded;
import consens.internal.protocols.vehicular.CciMessages.Invalidation;
import consens.internal.protocols.vehicular.CciMessages.Served;
import consens.net.PortListener;
import consens.net.Priority;
import consens.net.Reception;
import consens.protocol.Client;
import consens.protocol.Guarantee;
import consens.protocol.Host;
import consens.protocol.Source;
import consens.protocol.Store;
import consens.protocol.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Cooperative cache invalidation (Lim, Yu and Das).
 *
 * @param agentCacheSize the items that a gateway foreign agent caches: 0 in CCI, more in ECCI
 */
record Cci(PollingClient.Basics basics, int agentCacheSize, boolean needsSponsors)
    implements AgentProtocol {
  /** Δ: until a report has come down the wires, an agent may vouch for the old version. */
  static long lag(AgentHost host) {
    return host.agents().reportDelay(Invalidation.sizeFor(host.vehicles()));
  }

  /** Δ depends on the network, so the client promises it with each query. */
  @Override
  public Guarantee guarantee() {
    return Guarantee.none();
  }

  @Override
  public Client client(Host host) {
    return new CciClient((AgentHost) host, basics, needsSponsors);
  }

  @Override
  public Source source(Host host, Store store) {
    return new Server(host, store, ((AgentHost) host).agents().home());
  }

  @Override
  public PortListener regional(AgentHost host) {
    return new ForeignAgent(host, agentCacheSize, needsSponsors);
  }

  /** The home agent passes a report to each region that has one of its vehicles. */
  @Override
  public PortListener home(AgentHost host) {
    return reception -> {
      if (reception.message() instanceof Invalidation report) {
        Invalidation refined = new Invalidation(report.item(), report.version(), IntList.of());
        report
            .vehicles()
            .intStream()
            .flatMap(vehicle -> host.agents().registeredWith(vehicle).stream())
            .distinct()
            .forEach(regional -> host.port().send(regional, refined, Priority.URGENT));
      }
    };
  }

  /** Remembers who has read what, and tells the home agent of each update that concerns anyone. */
  private static final class Server implements Source {
    private final Host host;
    private final Store store;
    private final int home;
    private final Int2ObjectOpenHashMap<IntSet> readers = new Int2ObjectOpenHashMap<>();

    Server(Host host, Store store, int home) {
      this.host = host;
      this.store = store;
      this.home = home;
    }

    @Override
    public void onMessage(Reception reception) {
      if (reception.message() instanceof Forwarded request) {
        int item = request.poll().item();
        readers.computeIfAbsent(item, key -> new IntLinkedOpenHashSet()).add(request.vehicle());
        host.port()
            .send(
                reception.sender(),
                new Served(request, store.current(item), host.now()),
                Priority.NORMAL);
      }
    }

    @Override
    public void onUpdate(Version version) {
      IntSet vehicles = readers.get(version.item());
      if (vehicles != null) {
        host.port()
            .send(
                home,
                new Invalidation(version.item(), version.number(), new IntArrayList(vehicles)),
                Priority.URGENT);
      }
    }
  }
}
