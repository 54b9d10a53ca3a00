/**
 * Where nodes are, how they move, and what distance and fading do to a signal.
 *
 * <p>Start at {@code MobilityModel}.
 */
package consens.field;
