/**
 * What all the models of one run share: who is on the air, and where messages and events go.
 *
 * <p>Start at {@code World}.
 */
package consens.internal.stack.world;
