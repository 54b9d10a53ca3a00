package consens.internal.mobility.traces;

import consens.field.Leg;
import consens.field.Mobility;
import consens.field.Movement;
import consens.field.Point;
import consens.internal.stack.metric.Numbers;
import consens.kernel.Time;
import consens.random.RandomStreams;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Writes movement as an ns-2 trace that ns-3 replays as well. */
public final class Ns2Writer {
  private static final int DECIMALS = 6;
  private static final int SPEED_DIGITS = 15;
  private static final double LEAST_JUMP = 1e-5;

  /**
   * A jump is a very fast move, since ns-3 applies a timed {@code set X_} at time 0 too. It is over
   * a little early, since at that speed a rounding error in ns-3's times would be a long way.
   */
  private static final long JUMP_TIME = Time.MICROSECOND;

  /** One node's leg, held back until it is known whether a jump cuts it short. */
  private static final class Pen {
    final int node;
    Leg leg;
    long legStart;

    /** Where a reader has the node once all that is written is done. */
    Point written;

    Pen(int node, Leg leg) {
      this.node = node;
      this.leg = leg;
      written = rounded(leg.fromX(), leg.fromY());
    }
  }

  private final Movement movement;
  private final Writer out;
  private boolean hasAbsence;

  private Ns2Writer(Movement movement, Writer out) {
    this.movement = movement;
    this.out = out;
  }

  /** Writes each leg that begins by some time, and returns whether any node is ever absent. */
  public static boolean write(Mobility mobility, RandomStreams random, long until, Writer out)
      throws IOException {
    Ns2Writer writer = new Ns2Writer(mobility.start(random), out);
    // A movement must be asked for its legs in order of time.
    PriorityQueue<Pen> pens =
        new PriorityQueue<>(
            Comparator.<Pen>comparingLong(pen -> pen.leg.end()).thenComparingInt(pen -> pen.node));
    for (int node = 0; node < mobility.nodes(); node++) {
      pens.add(writer.begin(node));
    }
    while (!pens.isEmpty()) {
      Pen pen = pens.remove();
      if (pen.leg.end() > until) {
        writer.move(pen, pen.legStart, pen.leg.end(), pen.leg.toX(), pen.leg.toY());
      } else {
        writer.advance(pen);
        pens.add(pen);
      }
    }
    return writer.hasAbsence;
  }

  private Pen begin(int node) throws IOException {
    Pen pen = new Pen(node, legFrom(node, 0));
    out.write("$node_(" + node + ") set X_ " + metres(pen.written.x()) + "\n");
    out.write("$node_(" + node + ") set Y_ " + metres(pen.written.y()) + "\n");
    out.write("$node_(" + node + ") set Z_ 0\n");
    if (!pen.leg.present()) {
      writeSwitch(pen);
    }
    return pen;
  }

  private void advance(Pen pen) throws IOException {
    Leg leg = pen.leg;
    long now = leg.end();
    Leg next = legFrom(pen.node, now);
    if (Math.abs(next.fromX() - leg.toX()) + Math.abs(next.fromY() - leg.toY()) < LEAST_JUMP) {
      move(pen, pen.legStart, now, leg.toX(), leg.toY());
    } else {
      long cut = Math.max(pen.legStart, now - 2 * JUMP_TIME);
      double done = (cut - pen.legStart) / (double) (now - pen.legStart);
      move(
          pen,
          pen.legStart,
          cut,
          leg.fromX() + done * (leg.toX() - leg.fromX()),
          leg.fromY() + done * (leg.toY() - leg.fromY()));
      move(pen, cut, Math.min(now, cut + JUMP_TIME), next.fromX(), next.fromY());
    }
    pen.leg = next;
    pen.legStart = now;
    if (next.present() != leg.present()) {
      writeSwitch(pen);
    }
  }

  private Leg legFrom(int node, long now) {
    Leg leg;
    do {
      leg = movement.nextLeg(node, now);
    } while (leg.end() <= now);
    return leg;
  }

  private void move(Pen pen, long start, long end, double x, double y) throws IOException {
    Point target = rounded(x, y);
    double distance = pen.written.distanceTo(target);
    if (distance > 0 && end > start) {
      String speed = Numbers.significant(distance / Time.toSeconds(end - start), SPEED_DIGITS);
      command(pen, start, "setdest " + metres(target.x()) + " " + metres(target.y()) + " " + speed);
      pen.written = target;
    }
  }

  private void writeSwitch(Pen pen) throws IOException {
    hasAbsence = true;
    command(pen, pen.legStart, pen.leg.present() ? "switch ON" : "switch OFF");
  }

  private void command(Pen pen, long time, String command) throws IOException {
    String seconds = BigDecimal.valueOf(time, 9).stripTrailingZeros().toPlainString();
    out.write("$ns_ at " + seconds + " \"$node_(" + pen.node + ") " + command + "\"\n");
  }

  private static Point rounded(double x, double y) {
    return new Point(Math.rint(x * 1e6) / 1e6, Math.rint(y * 1e6) / 1e6);
  }

  private static String metres(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), DECIMALS)
        .stripTrailingZeros()
        .toPlainString();
  }
}
