package consens.internal.mobility.traces;

/** What x and y in a trace are. Their range cannot tell. */
public enum Coordinates {
  /** Degrees if the file says so, else metres. */
  AUTO,
  METRES,
  DEGREES
}
