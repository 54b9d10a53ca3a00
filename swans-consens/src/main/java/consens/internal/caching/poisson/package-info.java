/**
 * The papers' workload of random queries and updates.
 *
 * <p>Start at {@code PoissonWorkload}.
 */
package consens.internal.caching.poisson;
