package consens.mobility.internal;

import consens.driving.internal.RoadModel;
import consens.param.Model;
import consens.param.Plugin;
import consens.tracefile.internal.TraceModel;
import java.util.List;

/** The built-in ways to place and move nodes. */
public final class MobilityPlugin implements Plugin {
  @Override
  public List<Model> models() {
    return List.of(new StaticPlacement(), new RandomWaypoint(), new RoadModel(), new TraceModel());
  }
}
