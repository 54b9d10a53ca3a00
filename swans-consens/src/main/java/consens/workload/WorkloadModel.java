package consens.workload;

import consens.param.Model;
import consens.param.Settings;
import java.util.List;

/** A source of queries and updates, chosen with {@code workload.model}. */
public interface WorkloadModel extends Model {
  /**
   * Reads and checks the settings.
   *
   * @param nodes the settings of each mobile node. The nodes of one group share an object.
   */
  Workload configure(Settings settings, List<Settings> nodes);
}
