package consens.param;

/** The values of the parameters for one point of an experiment, or for one group of its nodes. */
public interface Settings {
  /** The value that was set, or else the default. */
  <T> T get(Parameter<T> parameter);

  /** Whether the user gave the value, as opposed to a default. */
  boolean isSet(Parameter<?> parameter);

  /** An error to throw for a value that cannot be used. It names the place that set the value. */
  InputException reject(Parameter<?> parameter, String cause);
}
