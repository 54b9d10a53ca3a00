package consens.internal.radio.channel;

import consens.param.Model;
import consens.param.Plugin;
import java.util.List;

/** The built-in laws of path loss. */
public final class PropagationPlugin implements Plugin {
  @Override
  public List<Model> models() {
    return List.of(new FreeSpace(), new TwoRay(), new LogDistance());
  }
}
