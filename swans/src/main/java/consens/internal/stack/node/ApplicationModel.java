package consens.internal.stack.node;

import consens.internal.stack.param.NodeGroups;
import consens.metric.Metric;
import consens.param.Model;
import consens.param.Settings;
import java.util.List;

/** Something other than a cache protocol that {@code protocol} can name: a traffic generator. */
public interface ApplicationModel extends Model {
  /** Reads and checks the settings. */
  Application configure(NodeGroups<Settings> settings, int nodes);

  /** The columns that it fills. */
  List<Metric> metrics();
}
