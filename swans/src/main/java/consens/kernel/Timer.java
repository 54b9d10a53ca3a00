package consens.kernel;

/** An action that can be scheduled, moved and cancelled. It is pending at most once. */
public final class Timer {
  static final int IDLE = -1;

  private final Scheduler scheduler;
  final Runnable action;
  long time;
  int bucket = IDLE;
  Timer next = this;
  Timer previous = this;

  Timer(Scheduler scheduler, Runnable action) {
    this.scheduler = scheduler;
    this.action = action;
  }

  /** Schedules the action for a time not in the past, in place of any earlier start. */
  public void startAt(long time) {
    scheduler.schedule(this, time);
  }

  /** Schedules the action after a delay, in place of any earlier start. */
  public void startAfter(long delay) {
    scheduler.schedule(this, scheduler.now() + delay);
  }

  /** Does nothing if the timer is idle. */
  public void cancel() {
    scheduler.cancel(this);
  }

  /** Whether the action has yet to run. */
  public boolean isPending() {
    return bucket != IDLE;
  }

  /** The time for which the timer was last started. */
  public long dueAt() {
    return time;
  }
}
