package consens.cell.internal;

import consens.net.internal.FrameLoss;
import consens.net.internal.Transmission;
import consens.net.internal.World;
import consens.radio.internal.ErrorCurve;
import consens.radio.internal.Fading;
import consens.random.internal.Draws;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The radio links between the base station and its nodes. The two directions fade apart. */
final class CellLinks implements DownlinkAir {
  private final World world;
  private final CellRadio budget;
  private final Fading fading;
  private final long shadowingKey;
  private final long downlinkFadingKey;
  private final long uplinkFadingKey;
  private final long errorKey;
  private final double[] meanGain;

  /** With a fading draw from here up no bit is lost, which spares most frames all arithmetic. */
  private final long[] clearDraw;

  CellLinks(World world, CellRadio budget) {
    this.world = world;
    this.budget = budget;
    fading = budget.radio().fading();
    shadowingKey = world.random().key("shadowing");
    downlinkFadingKey = world.random().key("downlink fading");
    uplinkFadingKey = world.random().key("uplink fading");
    errorKey = world.random().key("downlink errors");
    meanGain = new double[world.nodes()];
    clearDraw = new long[world.nodes()];
    for (int node = 0; node < world.nodes(); node++) {
      refresh(node);
      world.field().onEvery(budget.refreshDistance(), node, this::refresh);
    }
  }

  @Override
  public void judge(Transmission frame, IntArrayList listeners) {
    long blockKey = Draws.key(downlinkFadingKey, fading.block(frame.start()));
    int[] nodes = listeners.elements();
    int count = listeners.size();
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      long draw = Draws.key(blockKey, node);
      if (draw >>> 1 < clearDraw[node]) {
        judgeInFade(frame, node, Draws.uniform(draw));
      }
    }
  }

  /** The SNR at the base station of a frame that a node starts at this time. */
  double uplinkSnr(int node, long time) {
    long draw = Draws.key(Draws.key(uplinkFadingKey, fading.block(time)), node);
    return budget.uplinkBudget() * meanGain[node] * fading.gain(Draws.uniform(draw));
  }

  CellRadio budget() {
    return budget;
  }

  private void judgeInFade(Transmission frame, int node, double fadingDraw) {
    double snr = budget.downlinkBudget() * meanGain[node] * fading.gain(fadingDraw);
    double hazard = budget.downlinkCurve().hazard(snr, frame.bytes() * 8.0);
    double draw = Draws.uniform(Draws.key(Draws.key(errorKey, frame.start()), node));
    if (!ErrorCurve.survives(hazard, draw) && world.presence().isOnAir(node)) {
      frame.lose(node, FrameLoss.NOISE);
    }
  }

  private void refresh(int node) {
    meanGain[node] = budget.radio().meanGain(world.field(), shadowingKey, node, world.station());
    double clearGain =
        budget.downlinkCurve().clearSinr() / (budget.downlinkBudget() * meanGain[node]);
    clearDraw[node] = (long) (fading.shareBelow(clearGain) * 0x1p63);
  }
}
