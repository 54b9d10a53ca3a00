package consens.param;

import java.util.List;

/** Offers models through {@link java.util.ServiceLoader}. The built-in ones come this way too. */
public interface Plugin {
  /** The models, in the order in which to list them. */
  List<Model> models();
}
