/**
 * The built-in policies of replacement.
 *
 * <p>Start at {@code EvictionPlugin}.
 */
package consens.internal.caching.eviction;
