package consens.workload.internal;

import consens.random.RandomStream;
import java.util.Arrays;
import java.util.function.IntSupplier;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/** Chooses the item that is queried or updated. Low numbers are the popular ones. */
interface Popularity {
  /** The shape of the distribution. */
  enum Shape {
    HOT_COLD,
    ZIPF,
    UNIFORM
  }

  /** Binds the choice to a stream. */
  IntSupplier sampler(RandomStream random);

  static Popularity uniform(int items) {
    return random -> () -> random.nextInt(items);
  }

  static Popularity hotCold(int items, int hot, double hotShare) {
    if (hot == 0 || hot == items) {
      return uniform(items);
    }
    return random ->
        () -> random.uniform() < hotShare ? random.nextInt(hot) : hot + random.nextInt(items - hot);
  }

  static Popularity zipf(int items, double exponent) {
    double[] weights = new double[items];
    Arrays.setAll(weights, item -> StrictMath.pow(item + 1, -exponent));
    // The table is shared; each stream gets its own view of it.
    SharedStateDiscreteSampler table = AliasMethodDiscreteSampler.of(() -> 0, weights);
    return random -> table.withUniformRandomProvider(random::nextLong)::sample;
  }
}
