package consens.columns;

import consens.testing.Trial;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A run with the values that some result columns must have, worked out without our code.
 *
 * @param isHarsh whether frames are lost, or links fade, or nodes move or leave
 */
record Case(String name, boolean isHarsh, Supplier<Trial> trial, Map<String, Expected> expected) {
  /** A value, and by how much a run may miss it. */
  record Expected(double value, double tolerance) {}

  static Case calm(String name, Supplier<Trial> trial) {
    return new Case(name, false, trial, new LinkedHashMap<>());
  }

  static Case harsh(String name, Supplier<Trial> trial) {
    return new Case(name, true, trial, new LinkedHashMap<>());
  }

  /** Exactly, but for the rounding of times to nanoseconds. */
  Case gives(String column, double value) {
    return about(column, value, 1e-6);
  }

  /** To within a share of the value, for a random run. */
  Case about(String column, double value, double share) {
    expected.put(column, new Expected(value, Math.abs(value) * share));
    return this;
  }
}
