/**
 * COACS, with DCIM and its baselines.
 *
 * <p>Start at {@code CoacsNode}.
 */
package consens.internal.protocols.cooperative;
