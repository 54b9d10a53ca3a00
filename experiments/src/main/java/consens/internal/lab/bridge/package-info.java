/**
 * Carries real IPv4 packets across a run's network.
 *
 * <p>Start at {@code Bridge}.
 */
package consens.internal.lab.bridge;
