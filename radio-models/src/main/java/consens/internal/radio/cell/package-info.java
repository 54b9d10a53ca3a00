/**
 * A cell's broadcast downlink and slotted uplink, and their ideal twins.
 *
 * <p>Start at {@code CellularModel}.
 */
package consens.internal.radio.cell;
