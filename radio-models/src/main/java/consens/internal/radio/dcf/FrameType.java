package consens.internal.radio.dcf;

/**
 * The kinds of 802.11 frame, with their lengths. Data has a MAC header, LLC/SNAP and a checksum.
 */
public enum FrameType {
  DATA(36),
  RTS(20),
  CTS(14),
  ACK(14);

  final int overhead;

  FrameType(int overhead) {
    this.overhead = overhead;
  }
}
