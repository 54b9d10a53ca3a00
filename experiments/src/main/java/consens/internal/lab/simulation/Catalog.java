package consens.internal.lab.simulation;

import consens.internal.caching.audit.CostMeter;
import consens.internal.caching.audit.QueryMetrics;
import consens.internal.caching.run.Caching;
import consens.internal.stack.network.NetworkModel;
import consens.internal.stack.node.ApplicationModel;
import consens.internal.stack.param.ModelRegistry;
import consens.internal.stack.param.Suggestions;
import consens.internal.stack.traffic.TrafficMeter;
import consens.internal.stack.world.Churn;
import consens.internal.stack.world.Faults;
import consens.metric.Metric;
import consens.param.InputException;
import consens.param.Model;
import consens.param.Parameter;
import consens.protocol.ProtocolModel;
import consens.protocol.Statistic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every model, parameter and metric that a scenario can name. */
public final class Catalog {
  private static final Pattern MODEL_NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
  private static final Pattern METRIC_NAME = Pattern.compile("(?!.*_ci95$)[a-z][a-z0-9_]*");
  private static final Set<String> LABEL_COLUMNS =
      Set.of("protocol", "network", "channel", "variant", "run", "runs", "group");
  private static final Set<String> RESERVED_TABLES = Set.of("sweep", "variant", "group");

  private static final List<Metric> LATER_COLUMNS =
      List.of(
          QueryMetrics.UNREACHABLE,
          QueryMetrics.DELAY_REACHABLE,
          CostMeter.INVALIDATION_BYTES,
          FrameMeter.BEYOND_RANGE,
          TrafficMeter.TRANSMITTED);

  /** Parameters that belong to no one model, under the name that {@code describe} takes. */
  public record Topic(String name, String summary, List<Parameter<?>> parameters)
      implements Model {}

  private final ModelRegistry models = new ModelRegistry();
  private final Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
  private final Map<String, String> origins = new HashMap<>();

  private Catalog(List<Plugins.Offer> offers) {
    List<Topic> topics =
        List.of(
            new Topic("scenario", "The keys at the top of every scenario", RunParameters.ALL),
            new Topic("workload", "Items, queries and updates", Caching.PARAMETERS),
            new Topic("churn", "Nodes that leave and return", Churn.PARAMETERS),
            new Topic("faults", "Late and repeated messages, and partitions", Faults.PARAMETERS));
    topics.forEach(topic -> check("the simulator", () -> declare(topic, "the simulator")));
    offers.forEach(offer -> check(offer.origin(), () -> declare(offer.model(), offer.origin())));
    Map<String, Metric> columns =
        commonMetrics().stream().collect(Collectors.toMap(Metric::name, metric -> metric));
    offers.forEach(
        offer -> check(offer.origin(), () -> checkDefaultsAndColumns(offer.model(), columns)));
  }

  /** The built-in models, and any others on the class path. */
  public static Catalog load() {
    return load(List.of());
  }

  /** Those, and the models in some jars. */
  public static Catalog load(List<Path> jars) {
    return new Catalog(Plugins.find(jars));
  }

  /**
   * Those on the class path, and some objects. An object replaces the model of its name and class.
   */
  public static Catalog with(List<? extends Model> own) {
    List<Plugins.Offer> offers = new ArrayList<>(Plugins.find(List.of()));
    for (Model model : own) {
      offers.removeIf(
          offer ->
              offer.model().getClass() == model.getClass()
                  && offer.model().name().equals(model.name()));
      offers.add(new Plugins.Offer(model, Plugins.originOf(model.getClass())));
    }
    return new Catalog(offers);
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

  /**
   * The columns of a result file, with some protocols' own. Scripts count on their places, so those
   * that came after the first release go last.
   */
  public List<Metric> columnsWith(Collection<Metric> own) {
    List<Metric> first =
        commonMetrics().stream().filter(metric -> !LATER_COLUMNS.contains(metric)).toList();
    return Stream.of(first, own, LATER_COLUMNS).flatMap(Collection::stream).toList();
  }

  /** The columns that every result file has. */
  public List<Metric> commonMetrics() {
    Set<Metric> metrics = new LinkedHashSet<>(Caching.METRICS);
    metrics.addAll(FrameMeter.METRICS);
    models.all(NetworkModel.class).forEach(model -> metrics.addAll(model.metrics()));
    models.all(ApplicationModel.class).forEach(model -> metrics.addAll(model.metrics()));
    return List.copyOf(metrics);
  }

  /** Runs a model's own code, and names its plugin if that fails other than on bad input. */
  <T> T blaming(Model model, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new InputException(
          origins.getOrDefault(model.name(), model.name()),
          "\"" + model.name() + "\" failed on its settings: " + e);
    }
  }

  private static void check(String origin, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | LinkageError e) {
      throw new InputException(
          origin, e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString());
    }
  }

  private void declare(Model model, String origin) {
    String name = model.name();
    if (!MODEL_NAME.matcher(name).matches()) {
      throw new InputException("\"" + name + "\" is not a name in lower case with hyphens");
    }
    if (origins.putIfAbsent(name, origin) != null) {
      throw new InputException(
          "the name \"" + name + "\" is already taken by " + origins.get(name));
    }
    models.add(model);
    for (Parameter<?> parameter : model.parameters()) {
      String key = parameter.key();
      if (!parameter.equals(parameters.get(key))) {
        Stream.concat(parameters.keySet().stream(), RESERVED_TABLES.stream())
            .filter(other -> overlap(key, other) || overlap(other, key))
            .findFirst()
            .ifPresent(
                other -> {
                  throw new InputException(
                      "the key \"" + key + "\" of \"" + name + "\" clashes with \"" + other + "\"");
                });
        parameters.put(key, parameter);
      }
    }
  }

  private static boolean overlap(String key, String longer) {
    return longer.startsWith(key)
        && (longer.length() == key.length() || longer.charAt(key.length()) == '.');
  }

  private void checkDefaultsAndColumns(Model model, Map<String, Metric> columns) {
    model
        .defaults()
        .keySet()
        .forEach(key -> parameter(key, "a default of \"" + model.name() + "\""));
    if (model instanceof ProtocolModel protocol) {
      for (Statistic statistic : protocol.statistics()) {
        Metric metric = statistic.metric();
        boolean taken =
            LABEL_COLUMNS.contains(metric.name())
                || !columns.computeIfAbsent(metric.name(), name -> metric).equals(metric);
        if (taken || !METRIC_NAME.matcher(metric.name()).matches()) {
          throw new InputException(
              "the column \""
                  + metric.name()
                  + "\" of \""
                  + model.name()
                  + "\" is taken, or is not in lower case with underscores");
        }
      }
    }
  }
}
