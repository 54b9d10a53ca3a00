/**
 * What runs on a node sees of the network, and applications other than caches.
 *
 * <p>Start at {@code Node}.
 */
package consens.net;
