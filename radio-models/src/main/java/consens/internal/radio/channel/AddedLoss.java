package consens.internal.radio.channel;

/** Frame loss on top of what the channel itself loses, independent between receivers. */
public interface AddedLoss {
  AddedLoss NONE = receiver -> false;

  /** Whether the frame that ends now at this receiver is lost. */
  boolean drops(int receiver);
}
