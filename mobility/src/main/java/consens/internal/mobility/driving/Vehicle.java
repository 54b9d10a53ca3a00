package consens.internal.mobility.driving;

import consens.internal.mobility.roads.Lane;
import consens.internal.mobility.roads.Line;
import consens.internal.mobility.roads.Signal;
import consens.internal.mobility.roads.Turn;
import consens.kernel.Time;
import org.jspecify.annotations.Nullable;

/**
 * One car. Each step it picks the highest speed that the limits, the signals and the cars ahead
 * allow. It judges those cars by where they were when the step began, so that the distance holds at
 * every instant, whichever of them moves first.
 */
final class Vehicle {
  /** One second, so that a speed is also the distance of a step. */
  static final long STEP = Time.SECOND;

  private static final double ACCELERATION = 2;
  private static final double BRAKING = 3;
  private static final double STOP_LINE_SETBACK = 3;
  private static final double SLOWEST = Lane.LOWEST_LIMIT / 2;
  private static final double ROUNDING = 1e-6;
  private static final int MOST_TURNS_AHEAD = 64;
  private static final int STEPS_BEFORE_DETOUR = 60;
  private static final int STEPS_BEFORE_JUMP = 300;

  /** A vehicle's entry into a lane, with its odometer's reading at the lane's start. */
  record Entry(Vehicle vehicle, double odometer) {
    /** From the lane's start. It is negative if the vehicle came in during this step. */
    double position() {
      return vehicle.odometerAtStep - odometer;
    }
  }

  private final Following following;

  /** For each lane, the last vehicle to come in. All vehicles of a run share it. */
  private final @Nullable Entry[] lastEntries;

  private final Itinerary itinerary;
  private final Stride stride = new Stride();
  private Lane lane;
  private @Nullable Entry leader;
  private double position;
  private double speed;
  private double odometer;
  private double odometerAtStep;
  private int stepsStuck;
  private boolean isAtRed;

  /** Puts it on a lane, behind all that are already there. */
  Vehicle(
      Following following,
      @Nullable Entry[] lastEntries,
      Itinerary itinerary,
      Lane lane,
      double position) {
    this.following = following;
    this.lastEntries = lastEntries;
    this.itinerary = itinerary;
    this.lane = lane;
    this.position = position;
    enter(lane, -position);
    stride.begin(lane.line().at(position), 0);
  }

  Stride stride() {
    return stride;
  }

  void beginStep() {
    odometerAtStep = odometer;
  }

  /** Leaves an open map at its exit, or a gridlock. It must come before any vehicle drives. */
  void jumpIfDue() {
    boolean atExit = lane.length() - position < SLOWEST && itinerary.turn(0) == null;
    // Only the first of a queue may go, or the one behind would lose sight of the one ahead.
    boolean givesUp =
        stepsStuck >= STEPS_BEFORE_JUMP
            && (leader == null || leader.position() >= lane.length() - ROUNDING);
    if (!atExit && !givesUp) {
      return;
    }
    Lane target = itinerary.anyEntry();
    if (room(lastEntries[target.id()], target) < 0) {
      return;
    }
    // Those behind now see it beyond the end of the lane.
    odometer += lane.length() + 2 * following.spacing();
    odometerAtStep = odometer;
    enter(target, odometer);
    position = 0;
    stepsStuck = 0;
    itinerary.restart(target);
    stride.begin(target.line().point(0), 0);
  }

  void drive(long now) {
    speed = chooseSpeed(now);
    stride.begin(stride.last(), now);
    if (speed < SLOWEST) {
      speed = 0;
      stride.add(stride.last(), now + STEP);
      if (!isAtRed && ++stepsStuck % STEPS_BEFORE_DETOUR == 0) {
        itinerary.detour(lane);
      }
      return;
    }
    stepsStuck = 0;
    // Where the current lane starts, counted from where the step does.
    double laneStart = -position;
    while (speed > laneStart + lane.length() + ROUNDING) {
      passBends(laneStart, Double.POSITIVE_INFINITY, now);
      laneStart += lane.length();
      enter(itinerary.take().to(), odometer + laneStart);
      position = 0;
    }
    double reached = Math.min(lane.length(), speed - laneStart);
    passBends(laneStart, reached, now);
    position = reached;
    odometer += laneStart + reached;
    stride.add(lane.line().at(position), now + STEP);
  }

  private void passBends(double laneStart, double until, long now) {
    Line line = lane.line();
    for (int i = line.pointAfter(position); i < line.size() && line.distanceTo(i) < until; i++) {
      stride.add(line.point(i), now + Math.round(STEP * (laneStart + line.distanceTo(i)) / speed));
    }
  }

  private double chooseSpeed(long now) {
    double chosen = Math.min(speed + ACCELERATION, lane.limit());
    chosen = Math.min(chosen, speedBehind(leader, lane, -position));
    isAtRed = false;
    double ahead = lane.length() - position;
    for (int index = 0; ahead < horizon(chosen); index++) {
      Turn turn = index < MOST_TURNS_AHEAD ? itinerary.turn(index) : null;
      if (turn == null) {
        return Math.min(chosen, ahead);
      }
      Signal signal = turn.signal();
      if (signal != null && !signal.isGreen(now, STEP)) {
        double stop =
            ahead > STOP_LINE_SETBACK - ROUNDING ? Math.max(0, ahead - STOP_LINE_SETBACK) : ahead;
        isAtRed = true;
        return Math.min(chosen, Math.min(stop, slowingTo(0, stop)));
      }
      Lane next = turn.to();
      chosen =
          Math.min(chosen, Math.max(next.limit(), Math.min(ahead, slowingTo(next.limit(), ahead))));
      chosen = Math.min(chosen, speedBehind(lastEntries[next.id()], next, ahead));
      ahead += next.length();
    }
    return chosen;
  }

  private double horizon(double atSpeed) {
    return following.spacing()
        + STOP_LINE_SETBACK
        + atSpeed * Math.max(following.headway(), atSpeed / (2 * BRAKING));
  }

  /** The highest speed behind a vehicle on a lane that starts so far ahead. */
  private double speedBehind(@Nullable Entry other, Lane on, double laneStart) {
    double free = Math.max(0, laneStart + room(other, on));
    return other == null
        ? free
        : Math.min(free / following.headway(), slowingTo(other.vehicle().speed, free));
  }

  /** How far into a lane one may drive. A vehicle that has left it blocks it until it is clear. */
  private double room(@Nullable Entry other, Lane on) {
    if (other == null || other.vehicle() == this) {
      return Double.POSITIVE_INFINITY;
    }
    double room = other.position() - following.spacing();
    return room < on.length() ? room : Double.POSITIVE_INFINITY;
  }

  private static double slowingTo(double finalSpeed, double distance) {
    return Math.sqrt(finalSpeed * finalSpeed + 2 * BRAKING * distance);
  }

  private void enter(Lane next, double odometerAtStart) {
    lane = next;
    leader = lastEntries[next.id()];
    lastEntries[next.id()] = new Entry(this, odometerAtStart);
  }
}
