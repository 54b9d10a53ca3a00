/**
 * Puts a protocol, a workload and the auditor together.
 *
 * <p>Start at {@code Caching}.
 */
package consens.internal.caching.run;
