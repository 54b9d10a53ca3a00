package consens.internal.stack.metric;

import java.util.List;

/**
 * The answers of some nodes in equal slices of a run, warm-up included, by the time of the query.
 *
 * @param group the name of their group, or empty for the nodes in none
 * @param warmUp in seconds, as is the duration
 * @param targets the share that should be fresh at the middle of each slice; empty if the protocol
 *     aims at none
 */
public record Timeline(
    String group,
    double warmUp,
    double duration,
    List<Long> answers,
    List<Long> stale,
    List<Double> targets) {}
