package consens.internal.radio.wifi;

import consens.internal.stack.packets.Packet;
import consens.internal.stack.packets.Payload;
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
    implements Payload {
  static WifiFrame control(FrameType type, int sender, int receiver, long reservation) {
    return new WifiFrame(type, sender, receiver, reservation, 0, false, null);
  }

  @Override
  public int bytes() {
    return type.overhead + (payload == null ? 0 : payload.bytes());
  }

  boolean isBroadcast() {
    return receiver == Packet.BROADCAST;
  }
}
