/**
 * For a cache-consistency protocol of your own, and for a policy of eviction.
 *
 * <p>Start at {@code ProtocolModel}.
 */
package consens.protocol;
