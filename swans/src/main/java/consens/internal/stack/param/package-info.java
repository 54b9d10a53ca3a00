/**
 * The values of one point, the models on offer, and the reading of text files.
 *
 * <p>Start at {@code LayeredSettings}.
 */
package consens.internal.stack.param;
