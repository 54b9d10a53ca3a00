package consens.internal.radio.dcf;

import consens.mac.Frame;
import consens.mac.Payload;
import org.jspecify.annotations.Nullable;

/**
 * An 802.11 frame.
 *
 * @param reservation the Duration field: for how long after its end the medium is spoken for
 */
public record WifiFrame(
    FrameType type,
    int sender,
    int receiver,
    long reservation,
    int sequence,
    boolean retry,
    @Nullable Payload payload)
    implements Frame {
  static WifiFrame control(FrameType type, int sender, int receiver, long reservation) {
    return new WifiFrame(type, sender, receiver, reservation, 0, false, null);
  }

  @Override
  public int size() {
    return type.overhead + (payload == null ? 0 : payload.size());
  }

  @Override
  public Rate rate() {
    return type == FrameType.DATA ? Rate.DATA : Rate.CONTROL;
  }

  boolean isBroadcast() {
    return receiver == EVERYONE;
  }
}
