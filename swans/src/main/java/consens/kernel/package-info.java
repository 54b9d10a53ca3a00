/**
 * Simulated time and timers.
 *
 * <p>Start at {@code Clock}.
 */
package consens.kernel;
