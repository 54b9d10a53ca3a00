package consens.protocol;

import consens.net.PortListener;

/** The part of a protocol that runs where items are written. */
public interface Source extends PortListener {
  /** One of its items has a new version. At any instant, updates come before all else. */
  default void onUpdate(Version version) {}
}
