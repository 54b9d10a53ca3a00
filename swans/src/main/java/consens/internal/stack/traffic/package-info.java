/**
 * The traffic generators.
 *
 * <p>Start at {@code Traffic}.
 */
package consens.internal.stack.traffic;
