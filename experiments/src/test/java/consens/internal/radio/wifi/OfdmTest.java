package consens.internal.radio.wifi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import consens.api.Result;
import consens.api.Simulation;
import consens.internal.stack.packets.Transmission;
import consens.internal.stack.param.LayeredSettings;
import consens.internal.stack.world.NetworkListener;
import consens.kernel.Time;
import consens.testing.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OfdmTest {
  private static final String PAIR =
      "protocol=saturated routing.model=none mobility.model=static mobility.layout=line nodes=2"
          + " traffic.pattern=pairs traffic.payload=300B duration=1s ";

  private record Seen(int sender, long start, long end, double bitRate) {}

  private static List<Seen> frames(Trial trial) {
    List<Seen> frames = new ArrayList<>();
    trial
        .run
        .world()
        .events()
        .add(
            new NetworkListener() {
              @Override
              public void onFrame(Transmission frame) {
                frames.add(
                    new Seen(
                        frame.sender(), frame.start(), trial.run.world().now(), frame.bitRate()));
              }
            });
    trial.results();
    return frames;
  }

  @ParameterizedTest
  @CsvSource({
    "802.11a, 54, 72, 16, 24, 28, 34, 9",
    "802.11g, 9, 330, 10, 6, 50, 50, 20",
    "802.11p, 18, 192, 32, 12, 56, 58, 13"
  })
  void anExchangeHasTheStandardsTimesAndRates(
      String standard, int rate, int data, int sifs, int ackRate, int ack, int difs, int slot) {
    List<Seen> frames =
        frames(
            new Trial(
                PAIR
                    + "mobility.spacing=5 radio.standard="
                    + standard
                    + " radio.bit-rate="
                    + rate
                    + "Mbps"));
    assertThat(
            List.of(
                frames.get(0).end() - frames.get(0).start(),
                frames.get(1).start() - frames.get(0).end(),
                frames.get(1).end() - frames.get(1).start()))
        .containsExactly(data * 1000L, sifs * 1000L, ack * 1000L);
    assertThat(frames.get(1).bitRate()).isEqualTo(ackRate * 1e6);
    assertThat(
            IntStream.range(1, frames.size() / 2)
                .mapToObj(i -> frames.get(2 * i).start() - frames.get(2 * i - 1).end())
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            LongStream.rangeClosed(0, 15).mapToObj(slots -> 1000 * (difs + slots * slot)).toList());
  }

  @ParameterizedTest
  @CsvSource({"802.11b, 364", "802.11a, 94", "802.11g, 364", "802.11p, 178"})
  void eifsAllowsForTheSlowestAck(String standard, long micros) {
    LayeredSettings settings = LayeredSettings.of("radio.standard=" + standard);
    settings.addDefaults(WifiLinks.DEFAULTS);
    settings.addDefaults(settings.get(Standard.KEY).defaults());
    assertThat(WifiRadio.of(settings, Trial.CATALOG.models()).eifs()).isEqualTo(micros * 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "radio.standard=802.11p, 718.9, 719.5",
    "radio.standard=802.11a, 509, 510",
    "radio.standard=802.11g radio.range=300m, 300, 300.01",
    "network=manet radio.range=1km channel=ideal, 1000, 1000.01",
    "network=manet radio.power=1.6W, 499, 501",
    "network=manet radio.power=100mW, 249.9, 250.1"
  })
  void aFrameGetsAsFarAsTheRange(String settings, double within, double beyond) {
    String beacons =
        PAIR
            + settings
            + " protocol=beacon traffic.pattern=broadcast traffic.senders=1 mobility.spacing=";
    assertThat(new Trial(beacons + within).get("delivery_ratio")).isEqualTo(1);
    assertThat(new Trial(beacons + beyond).get("throughput_bps")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio", "ideal"})
  void aRateThatTheStandardLacksIsRefusedWithTheList(String channel) {
    assertThatThrownBy(
            () ->
                new Trial(PAIR + "radio.standard=802.11p radio.bit-rate=54Mbps channel=" + channel))
        .hasMessageContaining(
            "802.11p has no rate of 54 Mb/s. It has 3, 4.5, 6, 9, 12, 18, 24, 27 Mb/s");
  }

  @ParameterizedTest
  @CsvSource({"roadside, cci", "city, consens-plus"})
  void vehiclesRunOn80211p(String scenario, String protocol) {
    Simulation simulation =
        Simulation.of(scenario)
            .protocol(protocol)
            .nodes(20)
            .set("channel", "radio")
            .set("radio.standard", "802.11p")
            .set("warmup", "20s")
            .set("duration", "200s");
    Result result = simulation.run();
    assertThat(result.get("answered_ratio").orElseThrow()).isGreaterThan(0.99);
    assertThat(result.get("busy_ratio").orElseThrow()).isPositive();
  }

  @Test
  void aFadeLastsForAShareOfAWavelengthWhenItFollowsTheSpeed() {
    // Together they cover 20 m/s, so at 5.9 GHz a fade lasts 1.075 ms: about four of these frames.
    String road =
        "protocol=beacon routing.model=none radio.standard=802.11p radio.bit-rate=27Mbps"
            + " radio.sensitivity=-60dBm radio.fading=rayleigh radio.coherence-time=by-speed"
            + " nodes=2 mobility.model=road mobility.speed=10m/s mobility.length=10km"
            + " mobility.lanes=2  traffic.senders=1 traffic.payload=1 traffic.jitter=0"
            + " traffic.interval=250us traffic.start-spread=0 duration=5s";
    Trial trial =
        new Trial(road + " radio.range=" + new Trial(road).run.world().field().distance(0, 1));
    double fade = 0.423 * 299_792_458 / 5.9e9 / 20;
    Map<Long, Set<Integer>> fates = new HashMap<>();
    trial
        .run
        .world()
        .events()
        .add(
            new NetworkListener() {
              @Override
              public void onFrame(Transmission frame) {
                fates
                    .computeIfAbsent(
                        (long) (Time.toSeconds(frame.start()) / fade), any -> new HashSet<>())
                    .add(frame.received() + frame.receivedBeyondRange());
              }
            });
    trial.results();
    assertThat(fates.values()).allMatch(fate -> fate.size() == 1);
    assertThat(
            LongStream.range(1, 4000)
                    .filter(block -> !fates.get(block).equals(fates.get(block - 1)))
                    .count()
                / 4000.0)
        .as("twice the chance of a loss times that of none")
        .isCloseTo(2 * StrictMath.exp(-1) * (1 - StrictMath.exp(-1)), within(0.03));
  }
}
