package consens.manet.internal;

import consens.energy.internal.EnergyMeters;
import consens.energy.internal.PowerDraw;
import consens.link.internal.Link;
import consens.metric.Metric;
import consens.metric.internal.Measurements;
import consens.metric.internal.Period;
import consens.net.internal.Framing;
import consens.net.internal.Network;
import consens.net.internal.NetworkModel;
import consens.net.internal.Packet;
import consens.net.internal.World;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.internal.ModelRegistry;
import consens.param.internal.NodeGroups;
import consens.routing.internal.Forwarding;
import consens.routing.internal.Transport;
import consens.wifi.internal.WifiLinks;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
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
  public boolean hasStation() {
    return false;
  }

  @Override
  public Function<World, Network> configure(NodeGroups<Settings> groups, ModelRegistry models) {
    Settings settings = groups.others();
    BiFunction<World, EnergyMeters, Link> links = WifiLinks.configure(settings, models);
    BiFunction<World, Link, Forwarding> forwardings =
        Forwarding.configure(settings, settings.get(CHANNEL) == Channel.IDEAL);
    Transport.Rules rules = Transport.Rules.of(settings);
    NodeGroups<PowerDraw> draws = groups.map(PowerDraw::of);
    return world -> {
      EnergyMeters meters = new EnergyMeters(world, draws);
      Link link = links.apply(world, meters);
      Forwarding forwarding = forwardings.apply(world, link);
      return new Manet(
          world,
          meters,
          link,
          forwarding,
          new Transport(world, rules, forwarding),
          rules.framing());
    };
  }

  private record Manet(
      World world,
      EnergyMeters meters,
      Link link,
      Forwarding forwarding,
      Transport transport,
      Framing framing)
      implements Network {
    @Override
    public void send(Packet packet) {
      transport.send(packet);
    }

    @Override
    public int audienceOf(int node) {
      return node;
    }

    @Override
    public OptionalInt stationOf(int node) {
      return OptionalInt.empty();
    }

    @Override
    public int brokenLinks(int node) {
      return forwarding.brokenLinks(node);
    }

    @Override
    public void dozeUntil(int node, long time) {
      // Any node may have to relay, so none dozes.
    }

    @Override
    public double battery(int node) {
      return meters.battery(node);
    }

    @Override
    public double energyUsed(int node) {
      return meters.used(node);
    }

    @Override
    public Consumer<Measurements> meter(Period period) {
      return ChannelLoad.meter(world, link, period);
    }
  }
}
