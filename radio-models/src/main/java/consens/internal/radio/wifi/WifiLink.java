package consens.internal.radio.wifi;

import static java.util.Objects.requireNonNull;

import consens.internal.stack.link.Link;
import consens.internal.stack.link.LinkListener;
import consens.internal.stack.packets.Payload;
import consens.internal.stack.world.World;
import consens.net.Priority;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** 802.11 on every node. */
final class WifiLink implements Link {
  private final WifiRadio wifi;
  private final int meanBackoff;
  private final Dcf[] stations;
  private @Nullable LinkListener listener;

  WifiLink(Medium medium, DcfRules rules) {
    wifi = medium.wifi;
    meanBackoff = rules.minWindow() / 2;
    World world = medium.world;
    stations = new Dcf[world.size()];
    Arrays.setAll(stations, node -> new Dcf(this, medium, rules, node));
    world
        .presence()
        .onChange(
            node -> {
              if (!world.presence().isOnAir(node)) {
                stations[node].switchOff();
              }
            });
  }

  LinkListener listener() {
    return requireNonNull(listener);
  }

  @Override
  public void serve(LinkListener above) {
    listener = above;
  }

  @Override
  public boolean send(int node, int nextHop, Payload payload, Priority priority) {
    return stations[node].offer(new Outgoing(nextHop, payload), priority);
  }

  @Override
  public List<Payload> withdraw(int node, int nextHop) {
    return stations[node].withdraw(nextHop);
  }

  @Override
  public double range() {
    return wifi.range();
  }

  @Override
  public long airtime(int bytes) {
    return WifiRadio.DIFS
        + meanBackoff * WifiRadio.SLOT
        + wifi.data().airtime(FrameType.DATA.overhead + bytes)
        + WifiRadio.SIFS
        + wifi.control().airtime(FrameType.ACK.overhead);
  }

  @Override
  public long busyTime(int node) {
    return stations[node].busyTime();
  }
}
