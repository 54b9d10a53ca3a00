package consens.internal.mobility.driving;

import static org.assertj.core.api.Assertions.assertThat;

import consens.field.Leg;
import consens.field.Mobility;
import consens.field.Movement;
import consens.internal.stack.param.LayeredSettings;
import consens.kernel.Time;
import consens.random.RandomStreams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
}
