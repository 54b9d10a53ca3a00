/**
 * The kit for protocol authors: requests with back-off, item transfer with repair, polling, and
 * what periodic reports need.
 *
 * <p>Start at {@code PollingClient}.
 */
package consens.transfer;
