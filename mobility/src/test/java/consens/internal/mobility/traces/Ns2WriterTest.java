package consens.internal.mobility.traces;

import static org.assertj.core.api.Assertions.assertThat;

import consens.field.Mobility;
import consens.internal.mobility.driving.RoadModel;
import consens.internal.stack.param.LayeredSettings;
import consens.kernel.Time;
import consens.random.RandomStreams;
import consens.testing.Fixtures;
import consens.testing.Journeys;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Ns2WriterTest {
  private static final int SECONDS = 200;

  @TempDir Path folder;

  private void assertReadsBack(Mobility original) throws IOException {
    StringWriter text = new StringWriter();
    Ns2Writer.write(original, new RandomStreams(5, 1), SECONDS * Time.SECOND, text);
    Journeys expected = new Journeys(original, 5, SECONDS);
    Journeys actual = new Journeys(replay(text.toString()), 0, SECONDS);
    assertThat(actual.nodes()).isEqualTo(expected.nodes());
    for (int node = 0; node < expected.nodes(); node++) {
      for (double time = 0; time <= SECONDS; time += 0.25) {
        assertThat(actual.at(node, time).distanceTo(expected.at(node, time))).isLessThan(1e-3);
        assertThat(actual.isPresent(node, time)).isEqualTo(expected.isPresent(node, time));
      }
    }
  }

  private Mobility replay(String text) {
    return new TraceModel()
        .configure(LayeredSettings.of("mobility.file=" + Fixtures.file(folder, text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mobility.length=700", "mobility.road=grid"})
  void vehiclesReadBackToAMillimetre(String road) throws IOException {
    assertReadsBack(new RoadModel().configure(LayeredSettings.of(road, "nodes=10")));
  }

  @Test
  void absenceReadsBack() throws IOException {
    assertReadsBack(
        replay(
            """
            <fcd-export><timestep time="1"><vehicle id="a" x="1" y="2"/></timestep>
            <timestep time="2"><vehicle id="a" x="5" y="2"/></timestep>
            <timestep time="3"><person id="a" x="0" y="0"/></timestep>
            <timestep time="4"><vehicle id="a" x="900" y="2"/></timestep></fcd-export>
            """));
  }
}
