/**
 * Declares models and their scenario keys, and offers them as a plugin.
 *
 * <p>Start at {@code Plugin}.
 */
package consens.param;
