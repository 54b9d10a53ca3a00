package consens.internal.mobility.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import consens.field.Point;
import consens.internal.mobility.buildings.Buildings;
import consens.internal.mobility.driving.RoadModel;
import consens.internal.stack.param.LayeredSettings;
import consens.kernel.Time;
import consens.param.InputException;
import consens.param.Settings;
import consens.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PbfTest {
  private static final String XML = "src/test/resources/corner.osm";

  @TempDir Path folder;

  private static List<String> lanes(String file) {
    RoadMap map = RoadMap.read(file, 60 * Time.SECOND);
    return map.lanes().stream()
        .map(
            lane ->
                lane.line().points()
                    + " "
                    + lane.limit()
                    + map.turnsFrom(lane).stream()
                        .map(turn -> turn.to().id() + " " + (turn.signal() != null))
                        .toList())
        .toList();
  }

  private static List<List<Point>> buildings(String file) {
    Settings settings = LayeredSettings.of("radio.buildings=" + file);
    return new Buildings()
        .configure(settings, new RoadModel().configure(LayeredSettings.of("mobility.road=grid")))
        .outlines();
  }

  @ParameterizedTest
  @ValueSource(strings = {XML + ".pbf", "src/test/resources/corner-plain.osm.pbf"})
  void osmiumsPbfHasTheRoadsAndBuildingsOfItsXml(String pbf) {
    assertThat(lanes(pbf))
        .hasSizeGreaterThan(4)
        .isEqualTo(lanes(XML))
        .anyMatch(lane -> lane.contains("true"));
    assertThat(buildings(pbf)).hasSize(1).isEqualTo(buildings(XML));
  }

  @Test
  void aPbfThatIsCutOffIsRefusedWhereverTheCutIs() throws IOException {
    byte[] whole = Files.readAllBytes(Path.of(XML + ".pbf"));
    for (int length = 15; length < whole.length; length++) {
      String file = Fixtures.file(folder, Arrays.copyOf(whole, length));
      try {
        // The format has no end mark, so only the relations' block can go unnoticed.
        assertThat(lanes(file)).isEqualTo(lanes(XML));
      } catch (InputException e) {
        assertThat(e)
            .hasMessageStartingWith(file + ", block ")
            .hasMessageMatching(".*(cut off|no roads).*");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {XML + ".pbf", "src/test/resources/corner-plain.osm.pbf"})
  void damageNeverCrashesTheReader(String pbf) throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = Files.readAllBytes(Path.of(pbf));
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      String file = Fixtures.file(folder, bytes);
      try {
        assertThat(lanes(file)).isNotEmpty();
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith(file);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void aDownloadThatOverpassGaveUpIsRefused() throws IOException {
    String partial =
        Files.readString(Path.of(XML))
            .replace("</osm>", "<remark> runtime error: Query timed out </remark></osm>");
    assertThatThrownBy(() -> lanes(Fixtures.file(folder, partial)))
        .hasMessageContaining(":18: the download is partial");
  }

  @Test
  void aSumoLaneThatIsLongerThanItsShapeOrHasHeightsGetsAWarning() {
    String net =
        "<net><edge id='a'><lane id='a_0' speed='10' length='5000' shape='0,0,0"
            + " 1000,0,7'/></edge></net>";
    assertThat(RoadMap.read(Fixtures.file(folder, net), Time.NEVER).warnings())
        .satisfiesExactly(
            heights -> assertThat(heights).contains("heights"),
            length -> assertThat(length).containsPattern("5.* km in all, against 1.* km"));
  }
}
