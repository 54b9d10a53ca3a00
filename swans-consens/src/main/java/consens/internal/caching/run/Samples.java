package consens.internal.caching.run;

import consens.internal.stack.metric.Measurements;
import consens.protocol.Statistic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers a protocol's own statistics. */
final class Samples {
  private static final class Sum {
    double total;
    long count;
  }

  private final Map<Statistic, Sum> sums = new HashMap<>();

  Samples(List<Statistic> statistics) {
    statistics.forEach(statistic -> sums.put(statistic, new Sum()));
  }

  void add(Statistic statistic, double value) {
    Sum sum = sums.get(statistic);
    if (sum == null) {
      throw new IllegalArgumentException(
          statistic.metric().name() + " is not among the protocol's statistics()");
    }
    sum.total += value;
    sum.count++;
  }

  void measure(Measurements results, long answered) {
    sums.forEach(
        (statistic, sum) -> {
          long divisor =
              switch (statistic.aggregate()) {
                case MEAN -> sum.count;
                case TOTAL -> 1;
                case PER_QUERY -> answered;
              };
          if (divisor > 0) {
            results.put(statistic.metric(), sum.total / divisor);
          }
        });
  }
}
