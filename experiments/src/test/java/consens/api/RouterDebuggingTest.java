package consens.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import consens.event.Event;
import consens.field.Point;
import consens.kernel.Time;
import consens.metric.Metric;
import consens.param.Parameter;
import consens.param.Settings;
import consens.routing.Router;
import consens.routing.RouterHost;
import consens.routing.RoutingMessage;
import consens.routing.RoutingModel;
import consens.testing.Shell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the author of a router gets to see of it. */
class RouterDebuggingTest {
  private static final Metric DECISIONS = new Metric("decisions", "");

  private record Hello(int size) implements RoutingMessage {}

  /** Passes datagrams along a line, but for every so many. */
  private record Along(int forgetsEvery) implements RoutingModel {
    @Override
    public String name() {
      return "along";
    }

    @Override
    public String summary() {
      return "";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of();
    }

    @Override
    public List<Metric> metrics() {
      return List.of(DECISIONS);
    }

    @Override
    public Function<RouterHost, Router> configure(Settings settings) {
      return host -> {
        int[] seen = {0};
        host.clock().after(Time.SECOND / 10 * (host.id() + 1), () -> host.broadcast(new Hello(5)));
        return (datagram, from) -> {
          host.add(DECISIONS, 1);
          Point goal = host.positionOf(datagram.destination());
          if (++seen[0] % forgetsEvery != 0) {
            host.neighboursOf(host.id()).stream()
                .min(Comparator.comparingDouble(node -> host.positionOf(node).distanceTo(goal)))
                .ifPresentOrElse(next -> host.forward(datagram, next), () -> host.drop(datagram));
          }
        };
      };
    }
  }

  @Test
  void eventsFollowADatagramAndColumnsCountAfterTheWarmUp() {
    List<Event.Routed> steps = new ArrayList<>();
    List<Event.RoutingSent> messages = new ArrayList<>();
    Result result =
        Simulation.create()
            .with(new Along(1000))
            .network("manet")
            .protocol("cbr")
            .nodes(4)
            .mobility("static")
            .set("mobility.layout", "line")
            .set("traffic.flows", "from=0 to=3 interval=1s start=1s stop=4.5s")
            .set("warmup", "2.5s")
            .set("duration", "10s")
            .on(Event.Routed.class, steps::add)
            .on(Event.RoutingSent.class, messages::add)
            .run();
    assertThat(
            steps.stream()
                .filter(step -> step.datagram() == 2)
                .map(step -> List.of(step.node(), step.hops(), step.to(), step.destination())))
        .containsExactly(List.of(0, 0, 1, 3), List.of(1, 1, 2, 3), List.of(2, 2, 3, 3));
    assertThat(messages)
        .hasSize(4)
        .allMatch(sent -> sent.to() == Event.EVERYONE && sent.message().size() == 5);
    assertThat(result.asMap())
        .containsEntry("decisions", 6.0)
        .containsEntry("datagrams_forgotten", 0.0);
  }

  @Test
  void theKitCatchesOneForgottenDatagramInAHundred() {
    assertThatThrownBy(RouterCheck.of(new Along(100)).withoutDetours()::run)
        .hasMessageContaining("neither forwards nor drops");
  }

  @ParameterizedTest
  @CsvSource({
    "routing.model=dsr, needs --plugin JAR",
    "protocol=olsr, names a model for another key",
    "routing=olsr, routing.model",
    "olsr.tc-interval=1s, belongs to routing.model = olsr"
  })
  void aLikelyMistakeGetsAUsefulHint(String assignment, String hint) {
    assertThat(
            Shell.run("run aodv-cbr --dry-run --set " + assignment).err().replaceAll("\\s+", " "))
        .contains(hint);
  }
}
