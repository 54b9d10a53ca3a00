package consens.internal.radio.wifi;

import static java.util.Objects.requireNonNull;

import consens.internal.stack.packets.FrameLoss;
import consens.kernel.Clock;
import consens.kernel.Timer;
import consens.mac.Frame;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A frame on the air, with its power at each radio that it reaches. It is used again and again. */
final class Signal implements Runnable {
  /** What a frame is to a radio. It is settled before the frame's fate, and never by it. */
  enum Role {
    /** The addressee, or for a broadcast a listener within the nominal range. */
    INTENDED,
    /** It would take the broadcast, but is beyond that range. */
    BEYOND_RANGE,
    BYSTANDER
  }

  final Timer endTimer;
  Rate rate;
  Phy sender;
  int senderNode;
  int senderPlace;
  long start;
  long headerEnd;

  /** From this SINR up none of its bits is lost. */
  double clearSinr;

  int count;
  Phy[] radios = new Phy[8];
  int[] nodes = new int[8];
  int[] places = new int[8];
  double[] powers = new double[8];
  Role[] roles = new Role[8];

  /** Why each radio will not get the frame; null while it is locked on it. */
  @Nullable FrameLoss[] losses = new FrameLoss[8];

  /** The places of the radios at which it only adds to the sum, and its power there. */
  int[] faintPlaces = {};

  double[] faintPowers = {};
  int faint;
  // What FarSignals keeps.
  double x;
  double y;
  boolean isHeldBack;
  @Nullable Signal nextInZone;

  private final Rate header;
  private final Consumer<Signal> onEnd;
  private long headerStart;
  private long bitsEnd;
  private @Nullable Frame frame;

  Signal(Clock clock, Rate header, Phy sender, Consumer<Signal> onEnd) {
    this.sender = sender;
    this.header = header;
    rate = header;
    this.onEnd = onEnd;
    endTimer = clock.timer(this);
  }

  @Override
  public void run() {
    onEnd.accept(this);
  }

  /** Reads its arrays, for {@link Fetcher}. */
  long fetch() {
    long sum = (long) faintPlaces.length + nodes.length + places.length + powers.length;
    sum += radios.length + roles.length + losses.length;
    for (int i = 0; i < faint; i += Long.BYTES) {
      sum += faintPlaces[i] + Double.doubleToRawLongBits(faintPowers[i]);
    }
    return sum;
  }

  Frame frame() {
    return requireNonNull(frame);
  }

  void makeRoomForFaint(int most) {
    if (most > faintPlaces.length) {
      faintPlaces = new int[most + most / 4];
      faintPowers = new double[faintPlaces.length];
    }
  }

  void addFaint(int place, double power) {
    if (faint == faintPlaces.length) {
      faintPlaces = Arrays.copyOf(faintPlaces, 2 * faint + 1);
      faintPowers = Arrays.copyOf(faintPowers, faintPlaces.length);
    }
    faintPlaces[faint] = place;
    faintPowers[faint++] = power;
  }

  void begin(Phy from, Frame sent, Rate sentAt, long now) {
    sender = from;
    senderNode = from.node;
    senderPlace = from.place;
    frame = sent;
    rate = sentAt;
    start = now;
    count = 0;
    endTimer.startAfter(sentAt.airtime(sent.size()));
    Standard standard = sentAt.standard();
    headerStart = now + standard.headerStart();
    headerEnd = now + standard.preamble;
    bitsEnd = endTimer.dueAt() - standard.extension;
    clearSinr = Math.max(header.curve().clearSinr(), sentAt.curve().clearSinr());
  }

  /** The hazard of its bits between two times. */
  double hazard(double sinr, long from, long until) {
    return header.hazard(sinr, Math.min(until, headerEnd) - Math.max(from, headerStart))
        + rate.hazard(sinr, Math.min(until, bitsEnd) - Math.max(from, headerEnd));
  }

  /** Adds a radio, and returns its index. */
  int add(Phy radio, double power, Role role) {
    if (count == radios.length) {
      radios = Arrays.copyOf(radios, 2 * count);
      nodes = Arrays.copyOf(nodes, 2 * count);
      places = Arrays.copyOf(places, 2 * count);
      powers = Arrays.copyOf(powers, 2 * count);
      roles = Arrays.copyOf(roles, 2 * count);
      losses = Arrays.copyOf(losses, 2 * count);
    }
    radios[count] = radio;
    nodes[count] = radio.node;
    places[count] = radio.place;
    powers[count] = power;
    roles[count] = role;
    return count++;
  }
}
