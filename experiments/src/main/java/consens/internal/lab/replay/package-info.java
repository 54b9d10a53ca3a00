/**
 * Records a stretch of a run for the report to play.
 *
 * <p>Start at {@code Recorder}.
 */
package consens.internal.lab.replay;
