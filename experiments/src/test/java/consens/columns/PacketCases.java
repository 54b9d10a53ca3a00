package consens.columns;

import consens.testing.Jumps;
import consens.testing.Trial;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
    return Stream.concat(fading().stream(), contention().stream()).toList();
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
            .about("channel_utilization", 10 * BEACON, 0.002),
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
