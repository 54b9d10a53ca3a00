package consens.internal.radio.cell;

import consens.internal.radio.channel.BlockFading;
import consens.internal.radio.channel.ErrorCurve;
import consens.internal.stack.packets.FrameLoss;
import consens.internal.stack.packets.Transmission;
import consens.internal.stack.random.Draws;
import consens.internal.stack.world.Presence;
import java.util.Arrays;

/**
 * Judges a frame that meets no other, for the few nodes whose fading draw from its station is low
 * enough to cost them a bit. A fade outlasts a frame, so what follows from the draws is kept for as
 * long as they are.
 */
final class DeepFades {
  private final CellRadio budget;
  private final BlockFading fading;
  private final double[] meanGain;
  private final float[] distance;

  /** With a draw from here up no bit is lost to noise. By node, in halves of the draw. */
  private final long[] clear;

  private final long[] steps;
  private final long[] margins;

  /** The nodes at risk in the block, in ascending order, and the hazard of a bit at each. */
  private final int[] faded;

  private final double[] hazards;
  private final int[] losers;
  private int count;
  private long key;
  private boolean isKnown;

  /** The caller keeps each node's gain and distance up to date. */
  DeepFades(CellRadio budget, double[] meanGain, float[] distance) {
    this.budget = budget;
    this.meanGain = meanGain;
    this.distance = distance;
    fading = budget.radio().fading();
    int nodes = meanGain.length;
    clear = new long[nodes];
    steps = new long[nodes];
    margins = new long[nodes];
    faded = new int[nodes + 1];
    hazards = new double[nodes];
    losers = new int[nodes + 1];
    Arrays.setAll(steps, Draws::step);
  }

  /** A node's gain has changed. */
  void onMove(int node) {
    boolean wasFaded = isFaded(key, node);
    double least = budget.downlinkCurve().clearSinr() / (budget.downlinkBudget() * meanGain[node]);
    clear[node] = (long) (fading.mostBelow(least, distance[node]) * 0x1p63);
    isKnown &= !wasFaded && !isFaded(key, node);
  }

  boolean isFaded(long blockKey, int node) {
    return Draws.key(blockKey, node) >>> 1 < clear[node];
  }

  /** Notes the listeners that lose the frame. */
  void judge(
      Transmission frame, Listeners listeners, long blockKey, long frameKey, Presence presence) {
    if (!isKnown || key != blockKey) {
      key = blockKey;
      isKnown = true;
      draw(blockKey, steps, clear, margins);
      count = negatives(margins, faded);
      weigh();
    }
    double bits = frame.bytes() * 8.0;
    int lost = 0;
    for (int i = 0; i < count; i++) {
      int node = faded[i];
      double draw = Draws.uniform(Draws.key(frameKey, node));
      losers[lost] = node;
      lost += ErrorCurve.losses(bits * hazards[i], draw) & listeners.count(node);
    }
    for (int i = 0; i < lost; i++) {
      if (presence.isOnAir(losers[i])) {
        frame.lose(losers[i], FrameLoss.NOISE);
      }
    }
  }

  private void weigh() {
    for (int i = 0; i < count; i++) {
      int node = faded[i];
      double gain =
          meanGain[node] * fading.gain(Draws.uniform(Draws.key(key, node)), distance[node]);
      hazards[i] = budget.downlinkCurve().hazard(budget.downlinkBudget() * gain, 1);
    }
  }

  /** Kept this plain so that the compiler does several nodes at once. */
  private static void draw(long key, long[] steps, long[] clear, long[] margins) {
    for (int node = 0; node < margins.length; node++) {
      margins[node] = (Draws.mix(key + steps[node]) >>> 1) - clear[node];
    }
  }

  private static int negatives(long[] margins, int[] found) {
    int count = 0;
    for (int node = 0; node < margins.length; node++) {
      found[count] = node;
      count += (int) (margins[node] >>> (Long.SIZE - 1));
    }
    return count;
  }
}
