package consens.internal.mobility.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import consens.field.MobilityModel;
import consens.internal.stack.field.Field;
import consens.internal.stack.param.LayeredSettings;
import consens.internal.stack.world.World;
import consens.kernel.Time;
import consens.random.RandomStreams;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomWaypointTest {
  private static final int NODES = 20_000;

  private static World world(MobilityModel model, String... settings) {
    return World.create(
        new RandomStreams(1, 1), model.configure(LayeredSettings.of(settings)), List.of());
  }

  private static double mean(IntToDoubleFunction ofNode) {
    return IntStream.range(0, NODES).mapToDouble(ofNode).average().orElseThrow();
  }

  @Test
  void speedWithPausesIsSteadyFromTheStart() {
    World world =
        world(
            new RandomWaypoint(),
            "nodes=" + NODES,
            "mobility.min-speed=1",
            "mobility.max-speed=20",
            "mobility.pause=60");
    // The mean distance between two points of a unit square is 0.5214.
    double trip = 521.4;
    double expected = trip / (trip * StrictMath.log(20) / 19 + 60);
    for (long start : new long[] {0, 100 * Time.SECOND, 2000 * Time.SECOND}) {
      world.scheduler().runUntil(start);
      double before = mean(world.field()::travelled);
      world.scheduler().runUntil(start + Time.SECOND);
      assertThat(mean(world.field()::travelled) - before).isCloseTo(expected, withinPercentage(3));
    }
  }

  @Test
  void nodesCrowdTheCentreFromTheStartAndNeverLeaveTheArea() {
    World world = world(new RandomWaypoint(), "nodes=" + NODES);
    Field field = world.field();
    IntToDoubleFunction central =
        node -> Math.abs(field.x(node) - 500) < 250 && Math.abs(field.y(node) - 500) < 250 ? 1 : 0;
    double atStart = mean(central);
    world.scheduler().runUntil(5000 * Time.SECOND);
    assertThat(atStart).isGreaterThan(0.4).isCloseTo(mean(central), within(0.015));
    assertThat(IntStream.range(0, NODES))
        .allMatch(
            node -> Math.abs(field.x(node) - 500) <= 500 && Math.abs(field.y(node) - 500) <= 500);
  }

  @Test
  void regularLayoutsKeepTheirDistances() {
    assertThat(
            world(new StaticPlacement(), "nodes=5", "mobility.layout=line").field().distance(0, 4))
        .isEqualTo(800);
    assertThat(
            world(new StaticPlacement(), "nodes=9", "mobility.layout=grid").field().distance(1, 7))
        .isEqualTo(400);
    assertThat(
            world(new StaticPlacement(), "nodes=6", "mobility.layout=circle")
                .field()
                .distance(0, 1))
        .isCloseTo(5, within(1e-9));
    assertThat(
            world(new StaticPlacement(), "nodes=400", "mobility.density=100")
                .field()
                .area()
                .width())
        .isEqualTo(2000);
  }
}
