package consens.internal.mobility.driving;

import static org.assertj.core.api.Assertions.assertThat;

import consens.field.Leg;
import consens.field.Mobility;
import consens.field.Movement;
import consens.internal.stack.param.LayeredSettings;
import consens.kernel.Time;
import consens.random.RandomStreams;
import consens.testing.Fixtures;
import consens.testing.Journeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LanesTest {
  @Test
  void vehiclesKeepRightInTheirLanesAndTheirDistance() {
    Mobility road =
        new RoadModel()
            .configure(
                LayeredSettings.of(
                    "nodes=400",
                    "mobility.length=1km",
                    "mobility.lanes=2",
                    "mobility.two-way=true",
                    "mobility.speed=20",
                    "mobility.lane-speed-step=5"));
    Movement movement = road.start(new RandomStreams(1, 1));
    Map<List<Double>, List<Double>> places = new HashMap<>();
    for (int node = 0; node < 400; node++) {
      Leg leg = movement.nextLeg(node, 0);
      double velocity = Math.rint((leg.toX() - leg.fromX()) / Time.toSeconds(leg.end()));
      places
          .computeIfAbsent(List.of(leg.fromY(), velocity), any -> new ArrayList<>())
          .add(leg.fromX());
      assertThat(movement.nextLeg(node, leg.end()).fromX()).isEqualTo(velocity > 0 ? 0 : 1000);
    }
    assertThat(places)
        .containsOnlyKeys(
            List.of(-5.25, 20.0), List.of(-1.75, 25.0), List.of(1.75, -25.0), List.of(5.25, -20.0));
    for (List<Double> lane : places.values()) {
      Collections.sort(lane);
      assertThat(
              IntStream.range(1, 100)
                  .mapToDouble(i -> lane.get(i) - lane.get(i - 1))
                  .min()
                  .orElseThrow())
          .isGreaterThanOrEqualTo(7.5);
    }
  }

  @Test
  void aSumoLaneThatNoConnectionEntersIsDrivenOnToo(@TempDir Path folder) {
    String net =
        """
        <net><edge id="out"><lane id="o0" speed="10" shape="0,-6 500,-6"/><lane id="o1" speed="10" shape="0,-2 500,-2"/></edge>
        <edge id="on"><lane id="n0" speed="10" shape="510,-6 900,-6"/></edge>
        <edge id="back"><lane id="b0" speed="10" shape="900,2 0,2"/></edge>
        <connection from="out" to="on" fromLane="0" toLane="0"/><connection from="on" to="back" fromLane="0" toLane="0"/>
        <connection from="back" to="out" fromLane="0" toLane="0"/></net>
        """;
    Mobility mobility =
        new RoadModel()
            .configure(
                LayeredSettings.of("mobility.file=" + Fixtures.file(folder, net), "nodes=10"));
    Journeys journeys = new Journeys(mobility, 1, 1000);
    Set<Double> lanes = new HashSet<>();
    for (int node = 0; node < 10; node++) {
      for (int second = 500; second < 1000; second += 10) {
        lanes.add(journeys.at(node, second).y());
      }
    }
    assertThat(lanes).contains(-6.0, -2.0);
  }
}
