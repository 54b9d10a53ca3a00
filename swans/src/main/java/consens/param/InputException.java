package consens.param;

/**
 * Bad input. The user sees its message, which names the place and the cause, and no stack trace.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An error whose message stands alone. */
  public InputException(String message) {
    super(message);
  }

  /** An error at a place such as {@code scenario.toml:12}. */
  public InputException(String place, String cause) {
    super(place + ": " + cause);
  }
}
