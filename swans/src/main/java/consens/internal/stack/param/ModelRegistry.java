package consens.internal.stack.param;

import consens.param.InputException;
import consens.param.Model;
import consens.param.Parameter;
import consens.param.Plugin;
import consens.param.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** The models on offer, by name. */
public final class ModelRegistry {
  private final Map<String, Model> models = new LinkedHashMap<>();

  /** Adds every model of every plugin on the class path. */
  public static ModelRegistry load() {
    ModelRegistry registry = new ModelRegistry();
    ServiceLoader.load(Plugin.class).forEach(plugin -> plugin.models().forEach(registry::add));
    return registry;
  }

  /** Declares a parameter whose value is the name of a model. */
  public static Parameter<String> selector(String key, String defaultName, String help) {
    return Parameter.custom(
        key,
        defaultName,
        "a name from `consens list`",
        text -> text.toLowerCase(Locale.ROOT),
        help);
  }

  /** Adds a model under a name that must be new. */
  public void add(Model model) {
    if (models.putIfAbsent(model.name(), model) != null) {
      throw new InputException("two models are named \"" + model.name() + "\"");
    }
  }

  /** All models of one kind. */
  public <M extends Model> List<M> all(Class<M> kind) {
    return models.values().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The model of that name, of whatever kind. */
  public Optional<Model> find(String name) {
    return Optional.ofNullable(models.get(name));
  }

  /** The model that a parameter names. */
  public <M extends Model> M choose(Class<M> kind, Parameter<String> selector, Settings settings) {
    String name = settings.get(selector);
    Model model = models.get(name);
    if (!kind.isInstance(model)) {
      List<String> names = all(kind).stream().map(Model::name).toList();
      throw settings.reject(
          selector, "\"" + name + "\" is unknown." + Suggestions.nearest(name, names));
    }
    return kind.cast(model);
  }
}
