package consens.networks.internal;

import consens.cell.internal.CellularModel;
import consens.manet.internal.ManetModel;
import consens.param.Model;
import consens.param.Plugin;
import consens.roadside.internal.RoadsideModel;
import java.util.List;

/** The built-in kinds of network. */
public final class NetworkPlugin implements Plugin {
  @Override
  public List<Model> models() {
    return List.of(new CellularModel(), new ManetModel(), new RoadsideModel());
  }
}
