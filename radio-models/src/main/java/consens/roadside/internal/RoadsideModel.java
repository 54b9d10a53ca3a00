package consens.roadside.internal;

import consens.field.Mobility;
import consens.infrastructure.internal.Infrastructure;
import consens.manet.internal.ChannelLoad;
import consens.manet.internal.WifiNetwork;
import consens.metric.Metric;
import consens.net.internal.Blueprint;
import consens.net.internal.NetworkModel;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.internal.ModelRegistry;
import consens.param.internal.NodeGroups;
import consens.routing.internal.Forwarding;
import consens.routing.internal.Transport;
import consens.wifi.internal.WifiLinks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Access points of 802.11 under gateway foreign agents, a home agent and the server. */
public final class RoadsideModel implements NetworkModel {
  @Override
  public String name() {
    return "roadside";
  }

  @Override
  public String summary() {
    return "802.11 access points with handoffs, under foreign agents, a home agent and a server";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.of(Infrastructure.PARAMETERS, WifiLinks.PARAMETERS, Transport.Rules.PARAMETERS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Map<String, String> defaults() {
    Map<String, String> defaults = new HashMap<>(WifiLinks.DEFAULTS);
    // Reaches 375 m. At a spacing of 500 m, a grid's corners are within that too.
    defaults.put("radio.power", "27.05dBm");
    defaults.put("stations.layout", "auto");
    defaults.put("stations.spacing", "500m");
    return defaults;
  }

  @Override
  public List<Metric> metrics() {
    return List.of(ChannelLoad.BUSY, Infrastructure.HANDOFFS, Infrastructure.REGISTRATIONS);
  }

  @Override
  public Blueprint configure(NodeGroups<Settings> groups, ModelRegistry models, Mobility mobility) {
    Settings settings = groups.others();
    return new Infrastructure(settings, mobility)
        .over(
            WifiLinks.reach(settings, models),
            WifiNetwork.configure(groups, models, Forwarding::oneHop));
  }

  @Override
  public List<String> warnings(Settings settings, ModelRegistry models) {
    return WifiLinks.warnings(settings, models);
  }
}
