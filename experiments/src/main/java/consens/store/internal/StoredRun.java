package consens.store.internal;

import java.util.Map;

/**
 * One finished run.
 *
 * @param seconds the time that it took on the clock
 * @param metrics by name; one that does not apply is absent
 * @param groups the metrics of each named group of nodes
 */
public record StoredRun(
    int run,
    double seconds,
    long events,
    Map<String, Double> metrics,
    Map<String, Map<String, Double>> groups) {}
