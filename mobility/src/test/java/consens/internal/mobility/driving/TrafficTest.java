package consens.internal.mobility.driving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import consens.field.Mobility;
import consens.field.Point;
import consens.internal.stack.param.LayeredSettings;
import consens.testing.Journeys;
import consens.testing.Journeys.Move;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TrafficTest {
  private static final double EXACT = 1e-5;
  private static final String[] CORNERS = {"0,0", "90,0", "90,60", "0,60"};

  private Path map;

  @BeforeEach
  @BeforeTry
  void makeMapFile() throws IOException {
    map = Files.createTempFile("map", "");
  }

  @AfterEach
  @AfterTry
  void deleteMapFile() throws IOException {
    Files.delete(map);
  }

  private static Mobility road(String settings) {
    return new RoadModel().configure(LayeredSettings.of(settings.split(";")));
  }

  private static Mobility grid(int nodes) {
    return road(
        "mobility.road=grid;mobility.blocks=3;mobility.block-length=100;mobility.speed=14;nodes="
            + nodes);
  }

  /** Each edge is "id;speed;shape;next edges". */
  private String network(String... edges) throws IOException {
    StringBuilder xml = new StringBuilder("<net>");
    for (String edge : edges) {
      String[] parts = edge.split(";", -1);
      xml.append(
          "<edge id='%s'><lane id='%1$s_0' speed='%s' shape='%s'/></edge>"
              .formatted((Object[]) parts));
      xml.append(
          parts[3].replaceAll(
              "\\w+", "<connection from='" + parts[0] + "' to='$0' fromLane='0' toLane='0'/>"));
    }
    return "mobility.file=" + Files.writeString(map, xml + "</net>");
  }

  private static boolean isOn(Point point, double x1, double y1, double x2, double y2) {
    return Line2D.ptSegDist(x1, y1, x2, y2, point.x(), point.y()) < 1e-3;
  }

  private static boolean isOnStreet(double coordinate) {
    return Math.abs(Math.IEEEremainder(coordinate, 100)) < EXACT;
  }

  @Property(tries = 12, seed = "1")
  void onTheGridVehiclesKeepToStreetsAndLimitsAndCrossOnGreen(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int nodes) {
    Map<Integer, Move> latest = new HashMap<>();
    int crossings = 0;
    for (Move move : new Journeys(grid(nodes), seed, 300).moves()) {
      assertThat(
              Stream.of(move.from(), move.middle(), move.to())
                  .allMatch(at -> isOnStreet(at.x()) || isOnStreet(at.y())))
          .isTrue();
      assertThat(move.followsJump()).isFalse();
      assertThat(move.from().distanceTo(move.to()))
          .isLessThan(14 * (move.end() - move.start()) + EXACT);
      if (move.from().distanceTo(move.to()) < EXACT) {
        continue;
      }
      Move arrival = latest.put(move.node(), move);
      Point at = move.from();
      boolean isCorner = Math.abs(at.x() - 150) > 149 && Math.abs(at.y() - 150) > 149;
      if (arrival != null && isOnStreet(at.x()) && isOnStreet(at.y()) && !isCorner) {
        boolean cameAlongX = Math.abs(arrival.from().x() - at.x()) > EXACT / 2;
        assertThat((move.start() + (cameAlongX ? 0 : 30)) % 60).isLessThanOrEqualTo(27);
        crossings++;
      }
    }
    assertThat(crossings).isGreaterThan(nodes);
  }

  @Property(tries = 15, seed = "2")
  void whereLanesMergeVehiclesKeepDistanceDirectionBendsAndEachLimit(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int nodes) throws IOException {
    String file =
        network(
            "main;20;0,0 300,0;left right",
            "left;6;300,0 300,50 0,50 0,0;main",
            "right;30;300,0 300,-50 0,-50 0,0;main");
    Journeys run = new Journeys(road(file + ";nodes=" + nodes), seed, 200);
    for (Move move : run.moves()) {
      Point at = move.middle();
      double dx = move.to().x() - move.from().x();
      double outward = Math.abs(move.to().y()) - Math.abs(move.from().y());
      double side = Math.signum(at.y()) * 50;
      boolean isLawful =
          (isOn(at, 0, 0, 300, 0) && dx >= 0)
              || (isOn(at, 300, 0, 300, side) && outward >= 0)
              || (isOn(at, 300, side, 0, side) && dx <= 0)
              || (isOn(at, 0, side, 0, 0) && outward <= 0);
      assertThat(isLawful && !move.followsJump()).as("%s", move).isTrue();
      double limit = at.y() > EXACT ? 6 : at.y() < -EXACT ? 30 : 20;
      assertThat(move.from().distanceTo(move.to()))
          .isLessThan(limit * (move.end() - move.start()) + EXACT);
    }
    for (double time = 0; time < 200; time += 0.37) {
      double now = time;
      List<Point> all = IntStream.range(0, nodes).mapToObj(node -> run.at(node, now)).toList();
      for (int y : new int[] {-50, 0, 50}) {
        double[] xs =
            all.stream()
                .filter(at -> at.y() == y && at.x() > 0 && at.x() < 300)
                .mapToDouble(Point::x)
                .sorted()
                .toArray();
        assertThat(IntStream.range(1, xs.length).allMatch(i -> xs[i] - xs[i - 1] > 7.5 - EXACT))
            .isTrue();
      }
    }
  }

  @Test
  void aLoneVehicleDrivesAtTheLimit() throws IOException {
    String file = network("ring;12;" + String.join(" ", CORNERS) + " 0,0;ring");
    assertThat(new Journeys(road(file + ";nodes=1"), 1, 100).moves())
        .filteredOn(move -> move.start() >= 6 && move.end() - move.start() > 0.01)
        .isNotEmpty()
        .allMatch(move -> Math.abs(move.speed() - 12) < 1e-3);
  }

  @Test
  void inAFullGridEveryVehicleGetsOn() {
    Mobility full = road("mobility.road=grid;mobility.blocks=2;mobility.block-length=30;nodes=48");
    double[] lateMetres = new double[48];
    new Journeys(full, 3, 4000)
        .moves().stream()
            .filter(move -> move.start() > 2500)
            .forEach(move -> lateMetres[move.node()] += move.before().distanceTo(move.to()));
    assertThat(Arrays.stream(lateMetres)).allMatch(metres -> metres > 30);
  }

  @Test
  void lanesThatCannotBeLeftStayEmpty() throws IOException {
    Mobility mobility =
        road(
            network(
                    "ring;12;" + String.join(" ", CORNERS) + " 0,0;ring trap",
                    "trap;12;0,0 -100,0;")
                + ";nodes=5");
    assertThat(mobility.warnings()).singleElement().asString().startsWith("25.0%");
    assertThat(mobility.roads()).hasSize(1);
    assertThat(new Journeys(mobility, 1, 300).moves())
        .allMatch(move -> move.to().x() >= 0 && !move.followsJump());
  }

  @Test
  void separateRingsOfLikeLengthAreAllDriven() throws IOException {
    Mobility mobility =
        road(
            network(
                    "a;9;0,0 90,0 0,90 0,0;a",
                    "b;9;0,100 90,100 0,190 0,100;b",
                    "c;9;0,200 90,200 0,290 0,200;c")
                + ";nodes=30");
    assertThat(mobility.warnings()).isEmpty();
    assertThat(mobility.roads()).hasSize(3);
    assertThat(new Journeys(mobility, 1, 100).moves()).noneMatch(Move::followsJump);
  }

  @Test
  void onAMapWithNoRoundTripVehiclesJumpFromExitToEntry() throws IOException {
    Mobility mobility = road(network("a;20;0,0 200,0;b", "b;20;200,0 500,0;") + ";nodes=6");
    assertThat(new Journeys(mobility, 1, 300).moves())
        .filteredOn(Move::followsJump)
        .hasSizeGreaterThan(50)
        .allMatch(move -> move.before().x() > 499.9 && move.from().x() == 0);
  }

  @Test
  void tooManyVehiclesAreRefusedUnlessTheirNumberIsADefault() throws IOException {
    String file = network("ring;12;" + String.join(" ", CORNERS) + " 0,0;ring");
    assertThatThrownBy(() -> road(file + ";nodes=21")).hasMessageContaining("room for 20");
    assertThatThrownBy(() -> road("mobility.length=75;nodes=11"))
        .hasMessageContaining("room for 10");
    assertThat(road(file).nodes()).isEqualTo(10);
    assertThat(road(file).warnings()).singleElement().asString().contains("no room for 100");
  }

  @Test
  void movementDependsOnTheSeedAlone() {
    Mobility used = grid(20);
    List<Move> other = new Journeys(used, 2, 100).moves();
    assertThat(new Journeys(used, 1, 100).moves())
        .isEqualTo(new Journeys(grid(20), 1, 100).moves())
        .isNotEqualTo(other);
  }

  @Test
  void theWrapAroundRoadIsThePapers() {
    Journeys run = new Journeys(road("nodes=250"), 1, 3600);
    for (int node = 0; node < 250; node++) {
      assertThat(run.at(node, 3600).x())
          .isCloseTo((run.at(node, 0).x() + 60_000) % 18_850, within(EXACT));
    }
    double[] xs =
        IntStream.range(0, 250).mapToDouble(node -> run.at(node, 500).x()).sorted().toArray();
    assertThat(IntStream.range(1, 250)).allMatch(i -> xs[i] - xs[i - 1] >= 7.5);
    assertThat(xs[125]).isCloseTo(18_850 / 2.0, within(1800.0));
  }
}
