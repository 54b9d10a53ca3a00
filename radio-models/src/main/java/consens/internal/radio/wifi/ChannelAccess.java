package consens.internal.radio.wifi;

import static consens.internal.radio.wifi.WifiRadio.CCA_TIME;
import static consens.internal.radio.wifi.WifiRadio.DIFS;
import static consens.internal.radio.wifi.WifiRadio.SLOT;

import consens.kernel.Clock;
import consens.kernel.Timer;
import consens.random.RandomStream;

/**
 * When a station may send: physical and virtual carrier sense, DIFS and EIFS, and the backoff. The
 * count is worked out when the medium changes, so an idle slot costs no event.
 */
final class ChannelAccess {
  private static final int NO_BACKOFF = -1;

  private final Clock clock;
  private final Phy phy;
  private final RandomStream random;
  private final long eifs;
  private final Timer grant;
  private boolean attending;
  private boolean wanted;

  private int window;
  private int slotsLeft = NO_BACKOFF;

  private long navEnd = -DIFS;
  private boolean afterError;
  private long eifsEnd;

  /** The slot boundary from which the idle medium is counted. */
  private long countFrom;

  ChannelAccess(
      Clock clock, Phy phy, RandomStream random, long eifs, int window, Runnable onGranted) {
    this.clock = clock;
    this.phy = phy;
    this.random = random;
    this.eifs = eifs;
    this.window = window;
    grant =
        clock.timer(
            () -> {
              wanted = false;
              slotsLeft = NO_BACKOFF;
              onGranted.run();
            });
  }

  int window() {
    return window;
  }

  /** A frame waits. It goes without a backoff only if the medium is idle and stays so. */
  void request() {
    attend();
    wanted = true;
    if (slotsLeft == NO_BACKOFF && (phy.isBusy() || isReserved())) {
      slotsLeft = random.nextInt(window + 1);
    }
    arm();
  }

  /** Draws the backoff that follows every transmission. */
  void backOff(int newWindow) {
    attend();
    window = newWindow;
    slotsLeft = random.nextInt(window + 1);
    // After a time-out the medium has long been idle, but those slots do not count.
    long late = clock.now() - countFrom;
    if (!phy.isBusy() && late > 0) {
      countFrom += (late + SLOT - 1) / SLOT * SLOT;
    }
  }

  void onBusy() {
    if (slotsLeft == NO_BACKOFF && !wanted) {
      attending = afterError;
      phy.watch(attending);
      return;
    }
    long noticed = clock.now() + CCA_TIME;
    // A station whose turn comes before it can notice the signal sends, and collides.
    if (grant.isPending() && grant.dueAt() < noticed) {
      return;
    }
    grant.cancel();
    if (slotsLeft == NO_BACKOFF) {
      slotsLeft = random.nextInt(window + 1);
    } else if (noticed > countFrom) {
      long counted = (noticed - 1 - countFrom) / SLOT;
      slotsLeft = counted >= slotsLeft ? NO_BACKOFF : slotsLeft - (int) counted;
    }
  }

  void onIdle() {

    if (afterError) {
      afterError = false;
      eifsEnd = clock.now() + eifs;
    }
    resume();
  }

  /** A frame was garbled, so EIFS follows; or one was received, which ends any EIFS. */
  void onFrameEnd(boolean garbled) {
    afterError = garbled;
    if (garbled) {
      attend();
    }
    eifsEnd = 0;
  }

  boolean isReserved() {
    return navEnd > clock.now();
  }

  /** Extends the NAV, and tells whether it did. The medium is still busy with the frame. */
  boolean reserveUntil(long time) {
    if (time <= navEnd) {
      return false;
    }
    navEnd = time;
    return true;
  }

  void cancelReservation() {
    navEnd = Math.min(navEnd, clock.now());
    if (!phy.isBusy()) {
      resume();
    }
  }

  /** Follows the medium from now on, after catching up with it. */
  private void attend() {
    if (!attending) {
      attending = true;
      phy.watch(true);
      resume();
    }
  }

  private void resume() {
    countFrom = Math.max(Math.max(phy.changedAt(), navEnd) + DIFS, eifsEnd);
    arm();
  }

  private void arm() {
    if (wanted && !phy.isBusy()) {
      grant.startAt(Math.max(clock.now(), countFrom + Math.max(0, slotsLeft) * SLOT));
    }
  }
}
