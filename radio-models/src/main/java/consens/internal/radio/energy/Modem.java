package consens.internal.radio.energy;

/** The state of one handset: what it draws, and how long a packet must wait for its promotion. */
final class Modem {
  private final Handset handset;
  private final PowerDraw draw;
  private Handset.Phase promotion = Handset.Phase.NONE;
  private long promotionEnd;
  private long firstTailEnd;
  private long secondTailEnd;
  private boolean isHigh;

  /** Transfers of its own that are under way. No tail runs out meanwhile. */
  private int transfers;

  Modem(Handset handset, PowerDraw draw) {
    this.handset = handset;
    this.draw = draw;
  }

  /** A packet is to go to or from this node alone. Gives the time from which it can. */
  long promote(long now, boolean isShort) {
    if (now < promotionEnd) {
      return promotionEnd;
    }
    if (transfers > 0) {
      restartTails(now);
    }
    isHigh = now < firstTailEnd;
    if (!isHigh && (now >= secondTailEnd || !isShort)) {
      promotion = now < secondTailEnd ? handset.lift() : handset.wake();
      promotionEnd = now + promotion.length();
      isHigh = true;
    }
    long ready = Math.max(now, promotionEnd);
    restartTails(ready);
    return ready;
  }

  void beginTransfer() {
    transfers++;
  }

  void endTransfer(long now) {
    transfers--;
    restartTails(Math.max(now, promotionEnd));
  }

  /** Off the air, it loses its connection. */
  void release() {
    promotionEnd = 0;
    firstTailEnd = 0;
    secondTailEnd = 0;
  }

  private void restartTails(long time) {
    if (isHigh) {
      firstTailEnd = time + handset.firstTail().length();
    }
    secondTailEnd = Math.max(time, firstTailEnd) + handset.secondTail().length();
  }

  /**
   * The nanojoules between two times, in which nothing was sent to it or by it anew.
   *
   * @param awakeWatts what it draws from the end of its doze on
   */
  double energy(long from, long to, long dozeEnd, double awakeWatts) {
    long promoted = within(promotionEnd, from, to);
    long awake = within(dozeEnd, promoted, to);
    long first = within(firstTailEnd, promoted, awake);
    long second = within(secondTailEnd, first, awake);
    return promotion.watts() * (promoted - from)
        + handset.firstTail().watts() * (first - promoted)
        + handset.secondTail().watts() * (second - first)
        + draw.doze() * (awake - second)
        + awakeWatts * (to - awake);
  }

  private static long within(long time, long least, long most) {
    return Math.max(least, Math.min(most, time));
  }
}
