package consens.field;

import consens.random.RandomStreams;

/** A mobility model with its settings. Runs on several threads share it, so it keeps no state. */
public interface Mobility {
  /** The rectangle in which the nodes move. A base station or gateway stands at its centre. */
  Area area();

  /** The number of nodes, which is the one asked for unless the model dictates it. */
  int nodes();

  /** Begins one run. */
  Movement start(RandomStreams random);
}
