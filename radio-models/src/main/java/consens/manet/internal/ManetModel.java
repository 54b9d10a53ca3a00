package consens.manet.internal;

import consens.field.Mobility;
import consens.infrastructure.internal.Infrastructure;
import consens.metric.Metric;
import consens.net.internal.Blueprint;
import consens.net.internal.Cells;
import consens.net.internal.NetworkModel;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.internal.ModelRegistry;
import consens.param.internal.NodeGroups;
import consens.routing.internal.Forwarding;
import consens.routing.internal.Transport;
import consens.wifi.internal.WifiLinks;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A multi-hop ad hoc network. A server's gateway is one more node, at the centre of the area. */
public final class ManetModel implements NetworkModel {
  @Override
  public String name() {
    return "manet";
  }

  @Override
  public String summary() {
    return "An ad hoc network of 802.11 and AODV, with a gateway at the centre if there is a"
        + " server";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.of(WifiLinks.PARAMETERS, Forwarding.PARAMETERS, Transport.Rules.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Map<String, String> defaults() {
    return WifiLinks.DEFAULTS;
  }

  @Override
  public List<Metric> metrics() {
    return List.of(ChannelLoad.BUSY);
  }

  @Override
  public Blueprint configure(NodeGroups<Settings> groups, ModelRegistry models, Mobility mobility) {
    Settings settings = groups.others();
    Infrastructure.AirBuilder air =
        WifiNetwork.configure(
            groups, models, Forwarding.configure(settings, settings.get(CHANNEL) == Channel.IDEAL));
    return new Blueprint(List.of(), world -> air.build(world, Cells.NONE));
  }

  @Override
  public List<String> warnings(Settings settings, ModelRegistry models) {
    return WifiLinks.warnings(settings, models);
  }
}
