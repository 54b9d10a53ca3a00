/**
 * For a MAC of your own on the 802.11 radio.
 *
 * <p>Start at {@code Mac}.
 */
package consens.mac;
