/**
 * The MAC of 802.11.
 *
 * <p>Start at {@code Dcf}.
 */
package consens.internal.radio.dcf;
