/**
 * Cuts long messages into frames, paces them and asks for missing ones.
 *
 * <p>Start at {@code Transport}.
 */
package consens.internal.stack.transport;
