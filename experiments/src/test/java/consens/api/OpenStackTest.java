package consens.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import consens.event.Event;
import consens.field.FadingModel;
import consens.kernel.Time;
import consens.mac.Frame;
import consens.mac.Mac;
import consens.mac.MacModel;
import consens.mac.Payload;
import consens.metric.Metric;
import consens.net.Application;
import consens.net.ApplicationModel;
import consens.net.Message;
import consens.net.Node;
import consens.net.Priority;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.Settings;
import consens.protocol.EvictionModel;
import consens.protocol.ProtocolModel;
import consens.random.RandomStreams;
import consens.routing.RoutingModel;
import consens.testing.Trial;
import consens.workload.Workload;
import consens.workload.WorkloadHost;
import consens.workload.WorkloadModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model of a user's own on each layer. */
class OpenStackTest {
  private static final Metric HEARD = new Metric("heard", "Messages received.");
  private static final Metric DEGREE = new Metric("degree", "Neighbours of a node.");
  private static final Metric EAST = new Metric("east_m", "Where a node is.");

  /** What every model here has in common. */
  private interface Mine extends Model {
    @Override
    default String name() {
      return "mine";
    }

    @Override
    default String summary() {
      return "";
    }

    @Override
    default List<Parameter<?>> parameters() {
      return List.of();
    }
  }

  private interface MyRouter extends Mine, RoutingModel {}

  private interface MyMac extends Mine, MacModel {}

  private interface MyFading extends Mine, FadingModel {}

  private interface MyPolicy extends Mine, EvictionModel {}

  private record Note(int size) implements Message {}

  private record Bare(int receiver, int size, Payload payload) implements Frame {}

  private static Simulation line(int nodes) {
    return Simulation.create()
        .network("manet")
        .nodes(nodes)
        .mobility("static")
        .set("mobility.layout", "line")
        .set("duration", "100s");
  }

  private static double get(Simulation simulation, String column) {
    return simulation.run().get(column).orElseThrow();
  }

  /**
   * Each row is a time, then a node and the item that it reads, or -1 and the item that is written.
   */
  private record Script(int[]... rows) implements Mine, WorkloadModel, Workload {
    @Override
    public Workload configure(Settings settings, List<Settings> nodes) {
      return this;
    }

    @Override
    public int items() {
      return 3;
    }

    @Override
    public int sizeOf(int item, RandomStreams random) {
      return 1000 * (item + 1);
    }

    @Override
    public void start(WorkloadHost host) {
      for (int[] row : rows) {
        host.clock()
            .after(
                row[0] * Time.SECOND,
                () -> {
                  if (row[1] < 0) {
                    host.update(row[2]);
                  } else {
                    host.query(row[1], row[2]);
                  }
                });
      }
    }
  }

  @Test
  void anApplicationKnowsItsPlaceAndHasColumnsOfItsOwn() {
    record Census() implements Mine, ApplicationModel {
      @Override
      public List<Metric> metrics() {
        return List.of(HEARD, DEGREE, EAST);
      }

      @Override
      public Application configure(Settings settings, int nodes) {
        return host -> {
          Node node = host.node();
          host.sample(DEGREE, node.neighbours().size());
          host.sample(EAST, node.position().x());
          node.clock()
              .after(
                  node.id() * Time.SECOND,
                  () -> node.port().broadcast(1, new Note(10), Priority.NORMAL));
          return reception -> host.add(HEARD, 1);
        };
      }
    }
    assertThat(line(4).with(new Census()).run().asMap())
        .containsEntry("heard", 6.0)
        .containsEntry("degree", 1.5)
        .containsEntry("east_m", 500.0)
        .containsEntry("packets_sent", 4.0)
        .containsEntry("delivery_ratio", 1.0);
  }

  @Test
  void aWorkloadsUpdateAtTheInstantOfAReportIsNotMissed() {
    Result result =
        Simulation.create()
            .nodes(1)
            .protocol("ir")
            .set("ir.window", "1")
            .set("channel", "ideal")
            .set("duration", "200s")
            .with(
                new Script(
                    new int[] {1, 0, 2},
                    new int[] {21, -1, 1},
                    new int[] {40, -1, 2},
                    new int[] {70, 0, 2}))
            .run();
    assertThat(result.asMap())
        .containsEntry("queries", 2.0)
        .containsEntry("stale_ratio", 0.0)
        .containsEntry("hit_ratio", 0.0);
    assertThat(result.get("wait_transfer_s").orElseThrow())
        .isCloseTo(3020 * 8 / 384e3, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"lru, 0.4", "fifo, 0.2", "mine, 0.4"})
  void thePolicyChoosesTheVictim(String policy, double hits) {
    // Reads of 0, 1, 0, 2 and 0 with room for two. Mine never gives item 0 up.
    int[][] reads =
        IntStream.range(0, 5)
            .mapToObj(i -> new int[] {i, 0, i % 2 * (i + 1) / 2})
            .toArray(int[][]::new);
    record Log(Script script) implements Mine, WorkloadModel {
      @Override
      public String name() {
        return "log";
      }

      @Override
      public Workload configure(Settings settings, List<Settings> nodes) {
        return script;
      }
    }
    Simulation cell =
        Simulation.create()
            .nodes(1)
            .protocol("per")
            .set("channel", "ideal")
            .set("cache.size", "2")
            .set("duration", "10s")
            .with(new Log(new Script(reads)))
            .with((MyPolicy) settings -> random -> leastRecent -> 1);
    assertThat(get(cell.set("cache.policy", policy), "hit_ratio")).isEqualTo(hits);
  }

  @Test
  void aLawOfFadingHoldsOnTheManetAndInTheCell() {
    MyFading blackouts = settings -> (share, distance) -> distance > 100 && share < 0.25 ? 0 : 1;
    Supplier<Simulation> beacons =
        () ->
            line(2)
                .protocol("beacon")
                .with(blackouts)
                .set("traffic.interval", "100ms")
                .set("duration", "1000s");
    assertThat(get(beacons.get(), "delivery_ratio")).isCloseTo(0.75, within(0.015));
    assertThat(get(beacons.get().set("mobility.spacing", "50m"), "delivery_ratio"))
        .isCloseTo(1, within(0.001));
    assertThat(
            get(
                beacons
                    .get()
                    .network("cellular")
                    .protocol("ir")
                    .set("mobility.spacing", "400m")
                    .set("radio.shadowing", "0")
                    .set("ir.interval", "100ms"),
                "reports_missed_ratio"))
        .isCloseTo(0.25, within(0.015));
    assertThatThrownBy(() -> line(2).with((MyFading) settings -> (share, distance) -> -1).run())
        .hasMessageContaining("\"mine\" gives a gain of -1.0");
  }

  @Test
  void aMacMayAnswerAFrameAtTheInstantThatItEnds() {
    MyMac echo =
        settings ->
            radio ->
                new Mac() {
                  @Override
                  public void onQueued() {
                    Payload payload = radio.take();
                    radio.transmit(new Bare(payload.nextHop(), payload.size(), payload));
                  }

                  @Override
                  public void onSent(Frame frame) {
                    if (frame.payload() != null) {
                      radio.finish(frame.payload(), true);
                    }
                  }

                  @Override
                  public void onReceived(Frame frame) {
                    if (frame.payload() != null && radio.id() == 1) {
                      radio.deliver(frame.payload());
                      radio.transmit(new Bare(0, 10, null));
                    }
                  }
                };
    Result result =
        line(3)
            .protocol("cbr")
            .set("mobility.spacing", "50m")
            .set("routing.model", "none")
            .with(echo)
            .run();
    assertThat(result.asMap())
        .containsEntry("frames_sent", 800.0)
        .containsEntry("frames_received", 800.0)
        .containsEntry("delivery_ratio", 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aodv", "olsr", "shortest-path"})
  void everyBuiltInRouterPassesTheKit(String name) {
    assertThatCode(
            RouterCheck.of(Trial.CATALOG.models().find(RoutingModel.class, name).orElseThrow())
                ::run)
        .doesNotThrowAnyException();
  }

  @Test
  void theKitCatchesALoopALossAndADatagramThatGoesTwice() {
    MyRouter pingPong =
        settings ->
            host -> (datagram, from) -> host.forward(datagram, host.neighboursOf(host.id()).get(0));
    assertThatThrownBy(RouterCheck.of(pingPong)::run)
        .hasMessageContaining("round a loop")
        .hasMessageContaining("a line of 8 nodes");
    assertThatThrownBy(
            RouterCheck.of((MyRouter) settings -> host -> (datagram, from) -> host.drop(datagram))
                ::run)
        .hasMessageContaining("delivers only 0.0%");
    MyRouter twice =
        settings ->
            host ->
                (datagram, from) -> {
                  host.drop(datagram);
                  host.drop(datagram);
                };
    assertThatThrownBy(RouterCheck.of(twice)::run)
        .hasMessageContaining("has been forwarded, dropped or delivered");
  }

  static Stream<String> manetProtocols() {
    return Trial.CATALOG.models().all(ProtocolModel.class).stream()
        .filter(model -> model.objectionTo("manet").isEmpty())
        .map(Model::name);
  }

  @ParameterizedTest
  @MethodSource("manetProtocols")
  void everyCacheProtocolRunsOverOlsrWithAnyPolicy(String protocol) {
    Result result =
        line(6)
            .protocol(protocol)
            .set("routing.model", "olsr")
            .set("cache.policy", "fifo")
            .set("cache.size", "2")
            .set("workload.item-size", "2kB")
            .set("workload.query-interval", "20s")
            .set("duration", "600s")
            .run();
    assertThat(result.asMap())
        .containsEntry("answered_ratio", 1.0)
        .containsEntry("promise_violations", 0.0);
    assertThat(result.get("routing_packets").orElseThrow()).isGreaterThan(1800);
  }

  @Test
  void movesGiveEveryPositionAtEveryTime() {
    List<Event.Moved> moves = new ArrayList<>();
    Simulation.create()
        .nodes(1)
        .protocol("per")
        .set("duration", "1h")
        .on(Event.Moved.class, moves::add)
        .run();
    assertThat(moves.get(1)).isEqualTo(new Event.Moved(0, 1, 500, 500, 500, 500, Time.NEVER, true));
    moves.remove(1);
    assertThat(moves).hasSizeGreaterThan(3);
    for (int leg = 1; leg < moves.size(); leg++) {
      assertThat(moves.get(leg).time()).isEqualTo(moves.get(leg - 1).until());
      assertThat(moves.get(leg).x()).isCloseTo(moves.get(leg - 1).toX(), within(1e-6));
      assertThat(moves.get(leg).y()).isCloseTo(moves.get(leg - 1).toY(), within(1e-6));
    }
  }
}
