package consens.internal.lab.simulation;

import consens.field.MobilityModel;
import consens.internal.stack.metric.Numbers;
import consens.internal.stack.param.LayeredSettings;

/** Refuses at once a point that would run out of memory, or would take weeks. */
final class Feasibility {
  // Lower bounds, so that nothing that would fit is refused.
  private static final double BYTES_PER_NODE = 1000;
  private static final double BYTES_PER_COPY = 64;
  private static final double BYTES_PER_ITEM = 40;

  /** At some ten million a second, these take more than a day. */
  private static final double MOST_EVENTS = 1e12;

  private final Catalog catalog;
  private final LayeredSettings settings;

  private Feasibility(Catalog catalog, LayeredSettings settings) {
    this.catalog = catalog;
    this.settings = settings;
  }

  /** Judges by the values that the chosen models have read. */
  static void check(Catalog catalog, LayeredSettings settings, int nodes) {
    new Feasibility(catalog, settings).check(nodes);
  }

  private void check(int nodes) {
    double seconds = value("duration", 0);
    double queries = seconds * rate("workload.query-interval");
    double items = value("workload.items", nodes);
    double copies = Math.min(value("cache.size", 0), Math.min(items, queries) / 10);
    double bytes =
        nodes * (BYTES_PER_NODE + value("consens.window", 0) + copies * BYTES_PER_COPY)
            + items * BYTES_PER_ITEM;
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw settings.reject(
          MobilityModel.NODES,
          "one run with "
              + nodes
              + " nodes needs over "
              + (long) (bytes / (1 << 20))
              + " MiB, and the limit is "
              + (heap >> 20)
              + " MiB. Use fewer nodes or smaller caches, or raise the limit, as in"
              + " CONSENS_OPTS=-Xmx8g.");
    }
    double reports = rate("ir.interval") * (1 + value("ir.uirs", 0));
    double events =
        nodes
                * (queries
                    + seconds
                        * (reports
                            + rate("traffic.interval")
                            + rate("rpcc.ttn")
                            + rate("coacs.heartbeat")))
            + seconds * rate("workload.update-interval");
    if (events > MOST_EVENTS) {
      throw settings.reject(
          RunParameters.DURATION,
          "one run needs over "
              + Numbers.significant(events / 1e12, 2)
              + " × 10^12 events, and the limit is 10^12, which takes days. Shorten it, or use"
              + " fewer nodes or longer intervals.");
    }
  }

  private double rate(String intervalKey) {
    return 1 / value(intervalKey, Double.POSITIVE_INFINITY);
  }

  private double value(String key, double ifUnused) {
    String text = settings.used().get(key);
    String number = text == null ? "never" : catalog.parameter(key, "").normalize(text);
    return number.equals("never") ? ifUnused : Double.parseDouble(number);
  }
}
