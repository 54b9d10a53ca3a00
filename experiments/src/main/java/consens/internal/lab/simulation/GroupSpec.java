package consens.internal.lab.simulation;

import consens.field.MobilityModel;
import consens.internal.stack.param.LayeredSettings;
import consens.internal.stack.param.NodeGroups;
import consens.internal.stack.param.Setting;
import consens.param.InputException;
import consens.param.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A group of nodes as a scenario describes it.
 *
 * @param nodes a count ("20"), a share ("20%") or a range ("0-19"). A count or share takes the
 *     nodes that follow the group before.
 */
public record GroupSpec(String name, Setting nodes, Map<String, Setting> values) {
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9})\\h*(?:-|–|\\.\\.)\\h*(\\d{1,9})");
  private static final Parameter<Double> SHARE = Parameter.share("nodes", "0", "");

  /** Gives each group its nodes and its settings. */
  static NodeGroups<LayeredSettings> resolve(
      List<GroupSpec> specs, LayeredSettings base, int nodes) {
    List<NodeGroups.Group<LayeredSettings>> groups = new ArrayList<>();
    int next = 0;
    for (GroupSpec spec : specs) {
      NodeGroups.Group<LayeredSettings> group = spec.take(next, nodes, base.with(spec.values()));
      for (NodeGroups.Group<LayeredSettings> other : groups) {
        if (group.first() <= other.last() && other.first() <= group.last()) {
          throw spec.error("it shares nodes with \"" + other.name() + "\"");
        }
      }
      groups.add(group);
      next = group.last() + 1;
    }
    return new NodeGroups<>(groups, base);
  }

  private NodeGroups.Group<LayeredSettings> take(int next, int total, LayeredSettings settings) {
    Matcher range = RANGE.matcher(nodes.text().strip());
    int first = range.matches() ? Integer.parseInt(range.group(1)) : next;
    int last = range.matches() ? Integer.parseInt(range.group(2)) : next + count(total) - 1;
    if (last < first) {
      throw error("it has no nodes");
    }
    if (last >= total) {
      throw error("it reaches node " + last + ", but the nodes are 0 to " + (total - 1));
    }
    return new NodeGroups.Group<>(name, first, last, settings);
  }

  private int count(int total) {
    String text = nodes.text().strip();
    try {
      // Rounded down, so that shares which add up to 100% always fit.
      return text.endsWith("%")
          ? (int) (SHARE.parse(text) * total + 1e-9)
          : MobilityModel.NODES.parse(text);
    } catch (InputException e) {
      throw error(
          "nodes = \""
              + text
              + "\" is not a count, a share such as \"20%\" or a range such as \"0-19\"");
    }
  }

  private InputException error(String cause) {
    return new InputException(nodes.place(), "group \"" + name + "\": " + cause);
  }
}
