package consens.internal.lab.slurm;

/** One of Slurm's programs is missing, or has refused. */
public final class SlurmException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SlurmException(String message) {
    super(message);
  }
}
