package consens.internal.stack.packets;

import consens.net.Message;

/** A message of the network itself, which is not counted among a protocol's. */
public interface Signalling extends Message {}
