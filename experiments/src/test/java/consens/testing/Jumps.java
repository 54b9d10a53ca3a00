package consens.testing;

import consens.field.Area;
import consens.field.Leg;
import consens.field.Mobility;
import consens.field.MobilityModel;
import consens.field.Movement;
import consens.internal.lab.simulation.Catalog;
import consens.kernel.Time;
import consens.param.Parameter;
import consens.param.Settings;
import consens.random.RandomStreams;
import java.util.List;

/** Nodes on a line that jump. Each plan is x at time 0, then pairs of a time and the next x. */
public record Jumps(double[][] plans, Area area, int nodes) implements MobilityModel, Mobility {
  /** A trial whose area is 1,400 m long, so that a gateway or lone station stands at 700 m. */
  public static Trial trial(String settings, double[]... plans) {
    return new Trial(
        Catalog.with(List.of(new Jumps(plans, new Area(0, 0, 1400, 0), plans.length))),
        settings + " mobility.model=jumps");
  }

  @Override
  public Movement start(RandomStreams random) {
    int[] next = new int[nodes];
    return (node, now) -> {
      int at = next[node];
      next[node] += 2;
      return Leg.pause(
          plans[node][at],
          0,
          at + 1 < plans[node].length ? Time.ofSeconds(plans[node][at + 1]) : Time.NEVER);
    };
  }

  @Override
  public Mobility configure(Settings unused) {
    return this;
  }

  @Override
  public String name() {
    return "jumps";
  }

  @Override
  public String summary() {
    return "";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of();
  }
}
