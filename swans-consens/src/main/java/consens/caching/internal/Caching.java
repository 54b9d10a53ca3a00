package consens.caching.internal;

import consens.audit.internal.Auditor;
import consens.audit.internal.CostMeter;
import consens.audit.internal.QueryMetrics;
import consens.cache.internal.FlagWindow;
import consens.metric.Metric;
import consens.metric.internal.Period;
import consens.net.internal.Application;
import consens.net.internal.Connectivity;
import consens.net.internal.Network;
import consens.net.internal.World;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.internal.NodeGroups;
import consens.protocol.Protocol;
import consens.protocol.ProtocolModel;
import consens.workload.internal.Workload;
import java.util.List;
import java.util.stream.Stream;

/** A protocol under a workload, with the auditor watching. */
public final class Caching implements Application {
  public static final Metric WARMTH =
      new Metric(
          "cache_warmth_ratio",
          "Copies cached at the end of the warm-up, over those cached at the end of the run.");

  public static final List<Parameter<?>> PARAMETERS =
      Stream.concat(Workload.PARAMETERS.stream(), Stream.of(FlagWindow.LENGTH)).toList();

  public static final List<Metric> METRICS =
      Stream.of(QueryMetrics.ALL, CostMeter.ALL, List.of(WARMTH)).flatMap(List::stream).toList();

  private final ProtocolModel model;
  private final Workload workload;
  private final NodeGroups<Protocol> protocols;
  private final NodeGroups<Auditor.Terms> terms;

  /** Reads and checks the settings. */
  public Caching(ProtocolModel model, NodeGroups<Settings> settings, int nodes) {
    this.model = model;
    record Configured(Protocol protocol, int window) {}
    NodeGroups<Configured> groups =
        settings.map(group -> new Configured(model.configure(group), group.get(FlagWindow.LENGTH)));
    protocols = groups.map(Configured::protocol);
    terms =
        groups.map(
            group ->
                new Auditor.Terms(
                    group.protocol().guarantee(), group.window(), group.protocol()::targetAt));
    workload = new Workload(settings, nodes);
  }

  @Override
  public boolean needsStation() {
    return workload.hasServer();
  }

  @Override
  public CachingRun install(World world, Network network, Period period) {
    Connectivity links = network.connectivity();
    Auditor auditor =
        new Auditor(
            world.scheduler(),
            period,
            world.nodes(),
            terms,
            query -> links.connects(query.node(), workload.sourceOf(world, query.item())));
    return new CachingRun(
        world, network, period, workload, protocols, auditor, new Samples(model.statistics()));
  }
}
