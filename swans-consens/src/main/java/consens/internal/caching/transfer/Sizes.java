package consens.internal.caching.transfer;

/** The lengths in bytes of the fields of messages. */
public final class Sizes {
  public static final int ID = 4;
  public static final int TIME = 4;

  /** An item with the time of its last update. */
  public static final int ENTRY = ID + TIME;

  private Sizes() {}
}
