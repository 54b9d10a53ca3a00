package consens.kernel;

/** An action that can be scheduled, moved and cancelled. It is pending at most once. */
public interface Timer {
  /** Schedules the action for a time not in the past, in place of any earlier start. */
  void startAt(long time);

  /** Schedules the action after a delay, in place of any earlier start. */
  void startAfter(long delay);

  /** Does nothing if the timer is idle. */
  void cancel();

  /** Whether the action has yet to run. */
  boolean isPending();

  /** The time for which the timer was last started. */
  long dueAt();
}
