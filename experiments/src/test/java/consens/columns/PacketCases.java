package consens.columns;

import consens.internal.lab.simulation.Catalog;
import consens.param.Parameter;
import consens.param.Settings;
import consens.routing.Router;
import consens.routing.RouterHost;
import consens.routing.RoutingModel;
import consens.testing.Jumps;
import consens.testing.Trial;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Cases for the columns of frames and of traffic generators. */
final class PacketCases {
  private static final String LINE =
      "network=manet routing.model=none mobility.model=static mobility.layout=line nodes=2 ";
  private static final String FADING =
      LINE
          + "protocol=beacon radio.fading=rayleigh traffic.senders=1 traffic.interval=100ms"
          + " duration=4000s mobility.spacing=";

  /** 100 B with 36 B of headers at 2 Mb/s, after the preamble. */
  private static final double BEACON = 192e-6 + 136 * 8 / 2e6;

  private PacketCases() {}

  static List<Case> all() {
    return Stream.of(fading(), contention(), flows()).flatMap(List::stream).toList();
  }

  private record Hoarder(String name, String summary, List<Parameter<?>> parameters)
      implements RoutingModel {
    @Override
    public Function<RouterHost, Router> configure(Settings settings) {
      return host -> (datagram, from) -> {};
    }
  }

  /** On the ideal channel a hop takes 4 µs a byte, with 28 B of IP and UDP. */
  private static List<Case> flows() {
    String chain =
        LINE + "protocol=cbr routing.model=shortest-path channel=ideal loss.rate=0.1 nodes=3 ";
    double brief = 4e-6 * 128;
    double lengthy = 2 * 4e-6 * 1028;
    double share = 0.9 / (0.9 + 32);
    return List.of(
        Case.harsh(
                "32 short packets over one hop for each long one over two",
                () ->
                    new Trial(
                        chain
                            + "duration=32000s"
                            + " traffic.flows=from=0,to=1,payload=100,interval=0.25;from=2,to=0,payload=1000,rate=1kbps,start=0.1"))
            .about("packet_delay_mean_s", brief + share * (lengthy - brief), 0.01)
            .about("packet_delay_p95_s", brief, 0.001)
            .about("packet_delay_p99_s", lengthy, 0.001)
            .about("packet_hops_mean", 1 + share, 0.001),
        Case.harsh(
                "the sender's battery is the first to go",
                () ->
                    new Trial(
                        FADING + "240 energy.battery=40J traffic.start-spread=0 duration=49.9s"))
            .gives("dead_batteries", 1)
            .about("first_dead_battery_s", 40 / (0.8 + 0.5 * 10 * BEACON), 1e-4),
        Case.harsh(
                "a router that keeps all, until the run ends at 101 s",
                () ->
                    new Trial(
                        Catalog.with(List.of(new Hoarder("hoarder", "", List.of()))),
                        chain + "routing.model=hoarder traffic.interval=1s duration=100s"))
            .gives("datagrams_forgotten", 41));
  }

  /** Beyond 226 m the loss goes with the fourth power of distance, and the range is 250 m. */
  private static List<Case> fading() {
    DoubleUnaryOperator rayleigh = distance -> StrictMath.exp(-StrictMath.pow(distance / 250, 4));
    DoubleUnaryOperator shadowed =
        distance ->
            NormalDistribution.of(0, 6)
                .cumulativeProbability(40 * StrictMath.log10(250 / distance));
    double near = rayleigh.applyAsDouble(240);
    return List.of(
        Case.harsh("Rayleigh fading within range", () -> new Trial(FADING + 240))
            .about("packets_sent", 40_000, 0.002)
            .about("frames_sent", 40_000, 0.002)
            .about("delivery_ratio", near, 0.02)
            .about("frames_received", 40_000 * near, 0.02)
            .about("frames_lost_noise", 40_000 * (1 - near), 0.02)
            .gives("frames_received_beyond_range", 0)
            .about("throughput_bps", 8000 * near, 0.02)
            .about("packet_delay_p50_s", BEACON, 0.001)
            .about("channel_utilization", 10 * BEACON, 0.002)
            // The listener senses out to 550 m, and takes 15 µs to notice.
            .about(
                "busy_ratio",
                5 * (BEACON + rayleigh.applyAsDouble(240 * 250 / 550.0) * (BEACON - 15e-6)),
                0.004)
            .about("energy_per_node_j", 3200 + 20_000 * BEACON * (0.5 + 0.15 * near), 1e-5),
        Case.harsh("Rayleigh fading beyond it", () -> new Trial(FADING + 300))
            .about("frames_received_beyond_range", 40_000 * rayleigh.applyAsDouble(300), 0.04)
            .gives("frames_received", 0)
            .gives("frames_lost_noise", 0),
        Case.harsh(
                "shadowing along a line",
                () ->
                    new Trial(
                        LINE
                            + "protocol=beacon radio.shadowing=6dB mobility.spacing=240 nodes=10000"
                            + " mobility.width=2400km duration=1s"))
            .about("delivery_ratio", shadowed.applyAsDouble(240), 0.03)
            .about(
                "frames_received_beyond_range",
                20_000 * (shadowed.applyAsDouble(480) + shadowed.applyAsDouble(720)),
                0.15),
        Case.harsh(
                "broadcasts of three frames, each lost a tenth of the time",
                () ->
                    new Trial(
                        LINE
                            + "protocol=beacon channel=ideal loss.rate=0.1 traffic.payload=4000B"
                            + " duration=10000s"))
            .about("delivery_ratio", 0.729, 0.015),
        Case.harsh(
                "broadcasts in a cell whose uplink repeats",
                () ->
                    new Trial(
                        "protocol=beacon mobility.model=static mobility.layout=circle nodes=3"
                            + " radio.fading=none radio.shadowing=0 loss.rate=0.2"
                            + " traffic.payload=10B traffic.senders=1 duration=10000s"))
            .about("delivery_ratio", 0.8, 0.015));
  }

  private static List<Case> contention() {
    // A packet takes 4 ms, and one is offered every 2 ms.
    String flood =
        "protocol=cbr network=manet routing.model=none channel=ideal mac.queue=10"
            + " traffic.payload=1000B traffic.interval=2ms traffic.senders=1 duration=11s warmup=1s"
            + " ";
    return List.of(
        Case.harsh(
                "two stations that always begin together",
                () ->
                    new Trial(
                        LINE
                            + "protocol=beacon traffic.listener=true traffic.jitter=0"
                            + " traffic.start-spread=0 duration=100s"))
            .gives("frames_collided", 200)
            .gives("frames_lost_half_duplex", 200)
            .gives("delivery_ratio", 0),
        Case.harsh(
                "broadcasts at twice the bit rate, to a node that leaves",
                () ->
                    Jumps.trial(
                        flood + "traffic.pattern=broadcast",
                        new double[] {0},
                        new double[] {100, 6, 900}))
            .gives("transmitted_ratio", 0.5)
            .gives("drops_queue_full", 2500)
            .gives("delivery_ratio", 1)
            .about("throughput_bps", 1e6, 0.002),
        Case.harsh(
                "a flow to a node that leaves",
                () ->
                    Jumps.trial(
                        flood + "traffic.interval=10ms",
                        new double[] {0},
                        new double[] {100, 3.005, 900}))
            .gives("delivery_ratio", 0.201),
        Case.harsh(
                "OLSR's hellos, which nobody hears",
                () ->
                    Jumps.trial(
                        "protocol=cbr network=manet routing.model=olsr radio.fading=rayleigh"
                            + " duration=110s warmup=10s",
                        new double[] {0},
                        new double[] {1000, 50, 1400}))
            // Each node sends 16 B every 2 s, in a packet with 32 B of headers.
            .gives("routing_packets", 100)
            .gives("routing_bytes", 4800),
        Case.calm(
                "a packet on its way at the end",
                () ->
                    Jumps.trial(
                        flood + "traffic.interval=1s traffic.start=0.999s",
                        new double[] {0},
                        new double[] {100}))
            .gives("delivery_ratio", 1),
        Case.calm(
                "one busy uplink beside an idle one",
                () ->
                    Jumps.trial(
                        "protocol=cbr traffic.pattern=to-sink traffic.payload=10B"
                            + " traffic.interval=90ms stations.positions=0:0;1400:0"
                            + " radio.fading=none radio.shadowing=0 duration=90s",
                        new double[] {100}))
            .gives("uplink_load", 0.1));
  }
}
