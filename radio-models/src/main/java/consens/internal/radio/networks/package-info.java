/**
 * Assembles the MANET and the roadside network, and offers all kinds of network.
 *
 * <p>Start at {@code ManetModel}.
 */
package consens.internal.radio.networks;
