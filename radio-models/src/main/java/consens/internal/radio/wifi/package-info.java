/**
 * The 802.11 radio and its shared medium, and their ideal twin.
 *
 * <p>Start at {@code Medium}.
 */
package consens.internal.radio.wifi;
