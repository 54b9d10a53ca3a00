/**
 * What travels: packets, their frames, and their fates.
 *
 * <p>Start at {@code Packet}.
 */
package consens.internal.stack.packets;
