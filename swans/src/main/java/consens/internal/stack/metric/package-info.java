/**
 * The figures of one run, and how they are gathered and written.
 *
 * <p>Start at {@code Measurements}.
 */
package consens.internal.stack.metric;
