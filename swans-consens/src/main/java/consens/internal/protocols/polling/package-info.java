/**
 * The baselines in which the client asks.
 *
 * <p>Start at {@code PollClient}.
 */
package consens.internal.protocols.polling;
