package consens.internal.lab.scenario;

import consens.param.InputException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers the mistakes in some input, so that one attempt names them all. */
public final class Mistakes {
  private static final int MOST_NAMED = 20;

  private final Set<String> messages = new LinkedHashSet<>();

  /** Takes a step, and notes it if that finds a mistake. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      add(e);
    }
  }

  void add(InputException mistake) {
    messages.add(String.valueOf(mistake.getMessage()));
  }

  boolean any() {
    return !messages.isEmpty();
  }

  /** Throws them, each on a line. */
  public void throwIfAny() {
    if (any()) {
      String more =
          messages.size() > MOST_NAMED ? "\nand " + (messages.size() - MOST_NAMED) + " more" : "";
      throw new InputException(
          messages.stream().limit(MOST_NAMED).collect(Collectors.joining("\n", "", more)));
    }
  }
}
