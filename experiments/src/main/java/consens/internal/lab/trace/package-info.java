/**
 * Events as JSON Lines, frames for Wireshark, and the story of a query.
 *
 * <p>Start at {@code EventTap}.
 */
package consens.internal.lab.trace;
