package tdma;

import static org.junit.jupiter.api.Assertions.assertEquals;

import consens.api.Result;
import consens.api.Simulation;
import org.junit.jupiter.api.Test;

class TdmaTest {
  @Test
  void saturatedSendersNeverCollideAndFillTheirSlots() {
    Result result =
        Simulation.of("dcf-saturation")
            .with(new Tdma())
            .nodes(9)
            .set("tdma.slot-size", "1000B")
            .run();
    // A slot is a preamble, 1,016 B at 2 Mb/s and the guard. Nine of ten carry 1,000 B: the tenth
    // is the sink's.
    double slot = 192e-6 + 1016 * 8 / 2e6 + 10e-6;
    assertEquals(0.9 * 8000 / slot, result.get("throughput_bps").orElseThrow(), 8000 / 20.0);
    assertEquals(0, result.get("frames_collided").orElseThrow());
    assertEquals(1, result.get("delivery_ratio").orElseThrow());
  }

  @Test
  void aCacheProtocolRunsOverItOnSeveralHops() {
    Result result =
        Simulation.create()
            .with(new Tdma())
            .protocol("per")
            .network("manet")
            .nodes(8)
            .mobility("static")
            .set("mobility.layout", "line")
            .set("workload.item-size", "4kB")
            .set("duration", "1h")
            .run();
    assertEquals(1, result.get("answered_ratio").orElseThrow());
    assertEquals(0, result.get("frames_collided").orElseThrow());
  }
}
