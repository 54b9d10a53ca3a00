/**
 * Runs and tests simulations from Java.
 *
 * <p>Start at {@code Simulation}.
 */
package consens.api;
