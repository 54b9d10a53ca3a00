/**
 * The one protocol that may see the truth.
 *
 * <p>Start at {@code Oracle}.
 */
package consens.internal.protocols.oracle;
