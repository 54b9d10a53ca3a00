/**
 * Path loss, shadowing, fading, bit errors and added loss.
 *
 * <p>Start at {@code Radio}.
 */
package consens.internal.radio.channel;
