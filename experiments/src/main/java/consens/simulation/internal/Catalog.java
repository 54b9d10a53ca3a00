package consens.simulation.internal;

import consens.caching.internal.Caching;
import consens.metric.Metric;
import consens.net.internal.ApplicationModel;
import consens.net.internal.Churn;
import consens.net.internal.NetworkModel;
import consens.param.InputException;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.internal.ModelRegistry;
import consens.param.internal.Suggestions;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every model, parameter and metric that a scenario can name. */
public final class Catalog {
  /** Parameters that belong to no one model, under the name that {@code describe} takes. */
  public record Topic(String name, String summary, List<Parameter<?>> parameters)
      implements Model {}

  private final ModelRegistry models;
  private final Map<String, Parameter<?>> parameters = new LinkedHashMap<>();

  /** Gathers the models' declarations, and checks that they fit together. */
  public Catalog(ModelRegistry models) {
    this.models = models;
    models.add(new Topic("scenario", "The keys at the top of every scenario", RunParameters.ALL));
    models.add(new Topic("workload", "Items, queries and updates", Caching.PARAMETERS));
    models.add(new Topic("churn", "Nodes that leave and return", Churn.PARAMETERS));
    for (Model model : models.all(Model.class)) {
      model.parameters().forEach(parameter -> declare(model, parameter));
    }
  }

  /** The built-in models, and any others on the class path. */
  public static Catalog load() {
    return new Catalog(ModelRegistry.load());
  }

  public ModelRegistry models() {
    return models;
  }

  public Collection<Parameter<?>> parameters() {
    return Collections.unmodifiableCollection(parameters.values());
  }

  /** The parameter with a key that the user wrote at some place. */
  public Parameter<?> parameter(String key, String place) {
    Parameter<?> parameter = parameters.get(key);
    if (parameter == null) {
      throw new InputException(
          place, "unknown key \"" + key + "\"." + Suggestions.nearest(key, parameters.keySet()));
    }
    return parameter;
  }

  /** The columns of every result file. Protocols add their own after these. */
  public List<Metric> commonMetrics() {
    Set<Metric> metrics = new LinkedHashSet<>(Caching.METRICS);
    metrics.addAll(FrameMeter.METRICS);
    models.all(NetworkModel.class).forEach(model -> metrics.addAll(model.metrics()));
    models.all(ApplicationModel.class).forEach(model -> metrics.addAll(model.metrics()));
    return List.copyOf(metrics);
  }

  private void declare(Model model, Parameter<?> parameter) {
    String key = parameter.key();
    if (parameter.equals(parameters.get(key))) {
      return;
    }
    for (String other : parameters.keySet()) {
      if (other.equals(key) || other.startsWith(key + ".") || key.startsWith(other + ".")) {
        throw new InputException(
            "the key \"" + key + "\" of \"" + model.name() + "\" clashes with \"" + other + "\"");
      }
    }
    parameters.put(key, parameter);
  }
}
