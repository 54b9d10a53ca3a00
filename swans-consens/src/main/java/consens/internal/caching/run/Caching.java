package consens.internal.caching.run;

import consens.internal.caching.audit.Auditor;
import consens.internal.caching.audit.CostMeter;
import consens.internal.caching.audit.QueryMetrics;
import consens.internal.caching.support.FlagWindow;
import consens.internal.caching.workload.Workload;
import consens.internal.stack.metric.Period;
import consens.internal.stack.network.Connectivity;
import consens.internal.stack.network.Network;
import consens.internal.stack.node.Application;
import consens.internal.stack.param.NodeGroups;
import consens.internal.stack.world.World;
import consens.metric.Metric;
import consens.param.Parameter;
import consens.param.Settings;
import consens.protocol.Protocol;
import consens.protocol.ProtocolModel;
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
