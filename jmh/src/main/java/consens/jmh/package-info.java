/**
 * Benchmarks of the hot paths.
 *
 * <p>Start at {@code HotPath}.
 */
package consens.jmh;
