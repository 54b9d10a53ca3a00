/**
 * Draws that are looked up by a key, and so can be skipped.
 *
 * <p>Start at {@code Draws}.
 */
package consens.internal.stack.random;
