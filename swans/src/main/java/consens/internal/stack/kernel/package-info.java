/**
 * The event kernel.
 *
 * <p>Start at {@code Scheduler}.
 */
package consens.internal.stack.kernel;
