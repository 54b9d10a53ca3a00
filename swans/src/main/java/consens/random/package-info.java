/**
 * Random numbers that are the same on every JDK, and paired between protocols.
 *
 * <p>Start at {@code RandomStreams}.
 */
package consens.random;
