package consens.internal.caching.transfer;

import consens.param.Parameter;

/** What is done about an item of which only some frames arrive. */
public enum Repair {
  NONE,
  KEEP,
  FEC;

  public static final Parameter<Repair> PARAMETER =
      Parameter.choice(
          "transfer.repair",
          KEEP,
          "A partly received item is thrown away (none), or its frames are kept for the next copy"
              + " of that version (keep). fec also adds erasure-coded frames.");
}
