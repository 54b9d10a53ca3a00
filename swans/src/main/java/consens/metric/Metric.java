package consens.metric;

/**
 * A column of the results.
 *
 * @param name in lower case with underscores, ending in its unit if it has one
 * @param help what it measures, in a sentence
 */
public record Metric(String name, String help) {}
