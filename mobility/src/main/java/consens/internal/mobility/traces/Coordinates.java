package consens.internal.mobility.traces;

/** What x and y in an FCD file are. Their range cannot tell. */
public enum Coordinates {
  /** Degrees if the header comment says so, else metres. */
  AUTO,
  METRES,
  DEGREES
}
