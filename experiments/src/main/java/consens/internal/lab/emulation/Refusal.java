package consens.internal.lab.emulation;

/** A request that the gateway turns down, with its HTTP status and cause. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Refusal(int status, String cause) {
    super(cause);
    this.status = status;
  }

  Response toResponse() {
    return Response.text(status, String.valueOf(getMessage()));
  }
}
