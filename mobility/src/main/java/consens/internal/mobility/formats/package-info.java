/**
 * Opens a trace or map, and tells its format from its content.
 *
 * <p>Start at {@code Content}.
 */
package consens.internal.mobility.formats;
