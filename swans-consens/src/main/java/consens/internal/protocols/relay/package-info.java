/**
 * Push and relay peers.
 *
 * <p>Start at {@code RpccClient}.
 */
package consens.internal.protocols.relay;
