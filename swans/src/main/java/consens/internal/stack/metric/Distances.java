package consens.internal.stack.metric;

import java.util.List;

/**
 * Broadcasts by the distance from their sender. A bin includes its upper edge.
 *
 * @param bin the width of each, in metres
 * @param pairs of a broadcast and a node that was on the air at that distance
 * @param received those in which the node got it
 */
public record Distances(double bin, List<Long> pairs, List<Long> received) {}
