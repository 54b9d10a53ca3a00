package consens.cell.internal;

import consens.param.Model;
import consens.param.Plugin;
import java.util.List;

/** Offers the cellular network. */
public final class CellPlugin implements Plugin {
  @Override
  public List<Model> models() {
    return List.of(new CellularModel());
  }
}
