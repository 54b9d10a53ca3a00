/**
 * Reads, checks and writes scenarios.
 *
 * <p>Start at {@code Plan}.
 */
package consens.internal.lab.scenario;
