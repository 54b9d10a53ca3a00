package consens.internal.mobility.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import consens.field.Area;
import consens.field.Leg;
import consens.field.Mobility;
import consens.internal.stack.param.LayeredSettings;
import consens.kernel.Time;
import consens.param.InputException;
import consens.testing.Fixtures;
import consens.testing.Journeys;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceFormatsTest {
  private static final String START = "$node_(0) set X_ 0\n$node_(0) set Y_ 0\n";

  @TempDir Path folder;

  private Trace read(String text) {
    return Trace.read(Fixtures.file(folder, text), Fixtures.hints());
  }

  static void assertAt(Trace trace, int node, double seconds, double x, double y) {
    Leg leg = trace.legAt(node, Time.ofSeconds(seconds));
    assertThat(leg.present()).isTrue();
    assertThat(leg.fromX()).isCloseTo(x, within(1e-6));
    assertThat(leg.fromY()).isCloseTo(y, within(1e-6));
  }

  static void assertAbsent(Trace trace, int node, double... times) {
    for (double seconds : times) {
      assertThat(trace.legAt(node, Time.ofSeconds(seconds)).present())
          .as("at %s s", seconds)
          .isFalse();
    }
  }

  /** Each step is "time id x y speed id x y speed ...". */
  private static String fcd(String header, String... steps) {
    StringBuilder xml = new StringBuilder("<!-- " + header + " -->\n<fcd-export>\n");
    for (String step : steps) {
      String[] words = step.split(" ");
      xml.append("<timestep time='" + words[0] + "'>");
      for (int i = 1; i < words.length; i += 4) {
        xml.append(
            "<vehicle id='%s' x='%s' y='%s' speed='%s'/>"
                .formatted(words[i], words[i + 1], words[i + 2], words[i + 3]));
      }
      xml.append("</timestep>\n");
    }
    return xml + "</fcd-export>\n";
  }

  @Test
  void ns2RunsInOrderOfTimeWithStartPositionsFirstAndKeepsNames() {
    Trace trace =
        read(
            """
            # max x: 10, max y: 10
            set god_ [God instance]
            $ns_ at 5 "$node_(9) setdest 50 40 4"
            $ns_ at 0 "$node_(9) setdest 100 0 10"
            $ns_ at 2 "$god_ set-dist 7 9 1"
            $god_ set-dist 7 9 16777215
            $node_(9) set Y_ 0
            $node_(9) set X_ 0
            $node_(7) set X_ -3; $node_(7) set Y_ 800
            """);
    assertThat(List.of(trace.nameOf(0), trace.nameOf(1))).containsExactly("7", "9");
    assertAt(trace, 0, 3, -3, 800);
    assertAt(trace, 1, 10, 50, 20);
    assertAt(trace, 1, 1000, 50, 40);
    assertThat(trace.end()).isEqualTo(15 * Time.SECOND);
    assertThat(trace.area()).isEqualTo(new Area(-3, 0, 53, 800));
    assertThat(trace.warnings()).isEmpty();
  }

  @Test
  void ns2MovesOfNoLengthOrSpeedStopTheNodeAndTimedSetsJump() {
    Trace trace =
        read(
            START
                + """
                $ns_ at 0 "$node_(0) setdest 0 0 5"
                $ns_ at 1 "$node_(0) setdest 100 0 1"
                $ns_ at 3 "$node_(0) setdest 100 0 0"
                $ns_ at 9 "$node_(0) set Y_ 70"
                $ns_ at 20 "$node_(0) setdest 100 0 1e-300"
                """);
    assertAt(trace, 0, 0.5, 0, 0);
    assertAt(trace, 0, 8.999, 2, 0);
    assertAt(trace, 0, 9, 2, 70);
    assertAt(trace, 0, 1e6, 2, 70);
  }

  @Test
  void ns2NodesAreAbsentWhileOffAndTheirParkingPlaceIsNoPartOfTheArea() {
    Trace trace =
        read(
            START
                + """
                $ns_ at 0.0 "$node_(0) switch OFF" ;# hidden
                $ns_ at 4 "$node_(0) setdest 500 600 1000000000.0" ;#
                $ns_ at 5 "$node_(0) switch ON"
                $ns_ at 5 "$node_(0) setdest 600 600 10"
                $ns_ at 9 "$node_(0) switch OFF"
                """);
    assertAbsent(trace, 0, 0, 4.5, 9, 100);
    assertAt(trace, 0, 7, 520, 600);
    assertThat(trace.area().minX()).isEqualTo(500);
    assertThat(trace.area().width()).isEqualTo(40);
  }

  @Test
  void sumosNs2ExportTakesAnActivityFileAndGetsAWarning() {
    String moves =
        Fixtures.file(
            folder,
            START
                + """
                $ns_ at 2.0 "$node_(0) setdest 0 0 0.00"
                $ns_ at 3.0 "$node_(0) setdest 2 0 2.00"
                $ns_ at 4.0 "$node_(0) setdest 6 0 4.00"
                """);
    String activity = "$ns_ at 2.0 \"$g(0) start\"; # SUMO-ID: a\n$ns_ at 5.0 \"$g(0) stop\"\n";
    Trace trace = Trace.read(moves, Fixtures.hints("activity=" + Fixtures.file(folder, activity)));
    assertAbsent(trace, 0, 1, 5);
    assertAt(trace, 0, 4, 2, 0);
    assertThat(trace.warnings()).singleElement().asString().contains("lag", "FCD");
    String stranger = Fixtures.file(folder, activity.replace("(0)", "(4)"));
    assertThatThrownBy(() -> Trace.read(moves, Fixtures.hints("activity=" + stranger)))
        .hasMessage(stranger + ":1: the trace has no node 4");
  }

  @Test
  void bonnMotionWaitsForItsFirstWaypointAndNeedsNoFinalNewline() {
    Trace trace = read("10 1 2 20 11 2\n0 5 5");
    assertThat(trace.nodes()).isEqualTo(2);
    assertAt(trace, 0, 0, 1, 2);
    assertAt(trace, 0, 15, 6, 2);
    assertAt(trace, 0, 99, 11, 2);
  }

  @Test
  void bonnMotionsDimensionsAreDecidedForTheWholeFile() {
    String either = "0 1 2 3 4 5 6 7 8 9 10 11\n";
    assertAt(read(either + "0 1 1\n"), 0, 3, 4, 5);
    assertAt(read(either + "0 1 1 0\n"), 0, 4, 5, 6);
    assertAt(read("#3D\n" + either), 0, 4, 5, 6);
    assertAt(read("0 90 80 0 10 70 60 0 20 50 40 0\n"), 0, 15, 60, 50);
    assertThatThrownBy(() -> read(either)).hasMessageContaining("#2D or #3D");
  }

  @Test
  void fcdVehiclesAreAbsentInGapsButNotWhileStopped() {
    Trace trace =
        read(
            fcd(
                "",
                "0 car.a -10 0 5",
                "2 car.a 0 0 5 bus 7 7 0",
                "4 bus 7 7 0",
                "6 car.a 90 0 5 bus 7 7 0",
                "00:00:08 bus 7 7 0"));
    assertThat(trace.nameOf(0)).isEqualTo("car.a");
    assertAt(trace, 0, 1, -5, 0);
    assertAt(trace, 0, 2, 0, 0);
    assertAt(trace, 0, 6, 90, 0);
    assertAbsent(trace, 0, 2.001, 4, 5.999, 6.001, 100);
    assertAbsent(trace, 1, 0, 1.999);
    assertAt(trace, 1, 5, 7, 7);
    assertAt(trace, 1, 100, 7, 7);
    assertThat(trace.end()).isEqualTo(8 * Time.SECOND);
    assertThat(trace.warnings()).isEmpty();
  }

  @Test
  void fcdDegreesComeFromTheHeaderOrASettingAndAWrongUnitGetsAWarning() {
    String[] steps = {"0 a 10 45 13", "60 a 10.01 45 13", "120 a 10.01 45.01 18"};
    String bare = Fixtures.file(folder, fcd("", steps));
    for (Trace trace :
        List.of(
            read(fcd("<fcd-output.geo value=\"true\"/>", steps)),
            Trace.read(bare, Fixtures.hints("coordinates=degrees")))) {
      // At 45 degrees north, a degree is 78,847 m eastward and 111,132 m northward.
      assertThat(trace.area().width()).isCloseTo(788.47, within(0.2));
      assertThat(trace.area().height()).isCloseTo(1111.32, within(0.2));
      assertThat(trace.warnings()).isEmpty();
    }
    assertThat(Trace.read(bare, Fixtures.hints()).warnings())
        .singleElement()
        .asString()
        .contains("degrees");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          $node_(0) set X_ 1~$node_(0) set Y_ 1,5 | 2 | "1,5", which is not a number
          $node_(0) set X_ NaN | 1 | not a number
          $node_(0) set X_ 1e999 | 1 | not a number
          $node_(0) set X_ 1e12 | 1 | beyond the limit
          $node_(0) set X_ 1 2 | 1 | unexpected "2"
          $node_(0) set X_ 1~~$ns_ at 1 "$node_(0) setdest 1 2 3 | 3 | cut off
          $ns_ at -1 "$node_(0) setdest 1 2 3" | 1 | outside the range
          $ns_ at 1 "$node_(0) setdest 1 2 -3" | 1 | negative
          $ns_ at 1 "$node_(0) setdest 1 2 3" | 1 | no start position
          $node_(0) set X_ 1~$node_(0) fly | 2 | unknown command
          $node_(0) set X_ 1~puts hello | 2 | expected a node
          0 1 1 5 2 2~0 1 1 5 2 | 2 | cut off
          0 1 1 5 2 2 4 3 3 | 1 | earlier
          0 1 1 5 2 2~0 1 x | 2 | not a number
          <fcd-export>~<timestep time="0">~<vehicle id="a" x="1" y="2"/> | 3 | cut off
          <fcd-export>~<timestep time="0">~<vehicle id="a" x="1"/> | 3 | has no y
          <fcd-export>~<timestep time="1"/>~<timestep time="0"/> | 3 | no later
          <fcd-export>~<vehicle id="a" x="1" y="2"/> | 2 | unexpected element
          <fcd-export/> | 1 | no vehicles
          <routes/> | 1 | no trace or map
          `# nothing` | 1 | no data
          """)
  void badInputNamesFileLineAndCause(String text, int line, String cause) {
    String file = Fixtures.file(folder, text.replace('~', '\n'));
    assertThatThrownBy(() -> Trace.read(file, Fixtures.hints()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ":" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void ns2NodesMayHaveNamesAndHeights() {
    Trace named =
        read((START + "$ns_ at 0 \"$node_(0) setdest 30 40 5\"\n").replace("(0)", "(bus0)"));
    assertThat(named.nameOf(0)).isEqualTo("bus0");
    assertAt(named, 0, 5, 15, 20);
    Trace level = read(START + "$node_(0) set Z_ 50\n$ns_ at 0 \"$node_(0) setdest 30 40 50 5\"\n");
    assertAt(level, 0, 5, 15, 20);
    assertThat(level.warnings()).isEmpty();
    assertThat(
            read(START
                    + "$node_(0) set Z_ 0\n"
                    + (START + "$node_(0) set Z_ 900\n").replace("(0)", "(1)"))
                .warnings())
        .anyMatch(text -> text.contains("heights, from 0 m to 900 m"));
    // 50 m along the ground and 120 m up are 130 m, which take 10 s.
    assertAt(read(START + "$ns_ at 0 \"$node_(0) setdest 30 40 120 13\"\n"), 0, 5, 15, 20);
  }

  @Test
  void fcdStepsThatWereLeftOutAreAbsence() {
    String[] steps = {
      "0 a 0 0 10", "1 a 10 0 10", "2 a 20 0 10", "100 a 20 600 10", "101 a 10 600 10"
    };
    Trace trace = read(fcd("<fcd-output.skip-empty value=\"true\"/>", steps));
    assertAt(trace, 0, 1.5, 15, 0);
    assertAbsent(trace, 0, 2.001, 51, 99.999);
    assertAt(trace, 0, 100.5, 15, 600);
    assertThat(trace.warnings()).isEmpty();
    assertThat(read(fcd("", steps)).warnings()).singleElement().asString().contains("98", "header");
  }

  @Test
  void fcdPersonsCanBeLeftOut() {
    String file =
        Fixtures.file(
            folder,
            fcd("", "0 a 0 0 5")
                .replace("</timestep>", "<person id='p' x='9' y='9' z='4'/></timestep>"));
    assertThat(Trace.read(file, Fixtures.hints()).nameOf(1)).isEqualTo("person:p");
    assertThat(Trace.read(file, Fixtures.hints()).warnings())
        .anyMatch(text -> text.contains("heights"));
    assertThat(Trace.read(file, Fixtures.hints("persons=false")).nodes()).isEqualTo(1);
  }

  @Test
  void bonnMotionMayBeStillOrInDegrees() {
    Trace still = read("0.0 12.5 80.25\n0.0 300.0 7.0\n");
    assertAt(still, 1, 9, 300, 7);
    assertThat(still.warnings()).singleElement().asString().contains("moves");
    assertAt(read("10 0 0 20 10 0 30 10 10 40 0 10 50 0 0\n".repeat(2)), 1, 15, 5, 0);
    assertAt(read("0.0 12.5 80.25 3.0\n0.0 300.0 7.0 9.0\n"), 1, 9, 300, 7);
    String file = Fixtures.file(folder, "0 11 48 60 11.01 48\n0 11.05 48.05 60 11.06 48.05\n");
    assertThat(Trace.read(file, Fixtures.hints()).warnings())
        .singleElement()
        .asString()
        .contains("mobility.coordinates");
    // At 48 degrees north, a degree is 74,625 m eastward and 111,191 m northward.
    Leg other = Trace.read(file, Fixtures.hints("coordinates=degrees")).legAt(1, 0);
    assertThat(StrictMath.hypot(other.fromX(), other.fromY())).isCloseTo(6695, within(5.0));
    assertThat(read("0 0 0 1 900 0\n").warnings()).singleElement().asString().contains("900 m/s");
  }

  @Test
  void theModelTakesItsNodesFromTheTraceAndCanBeginLater() {
    String file = "mobility.file=" + Fixtures.file(folder, "0 0 0 100 100 0\n0 5 5\n0 6 6\n");
    TraceModel model = new TraceModel();
    assertThat(model.configure(LayeredSettings.of(file)).nodes()).isEqualTo(3);
    Mobility later = model.configure(LayeredSettings.of(file, "nodes=2", "mobility.start=40"));
    assertThat(later.nodes()).isEqualTo(2);
    assertThat(later.end()).isEqualTo(60 * Time.SECOND);
    assertThat(new Journeys(later, 1, 100).at(0, 10).x()).isCloseTo(50, within(1e-9));
    assertThatThrownBy(() -> model.configure(LayeredSettings.of(file, "nodes=4")))
        .hasMessageContaining("more than the 3 in " + folder);
  }
}
