package consens.internal.radio.energy;

import consens.kernel.Time;
import consens.param.Parameter;
import consens.param.Settings;
import java.util.Map;
import java.util.Optional;

/**
 * The states of a cellular modem, in watts and nanoseconds. The figures are the default profiles of
 * AT&T's Application Resource Optimizer.
 *
 * @param wake the promotion from idle
 * @param lift the promotion from the second tail, which only a long packet needs
 * @param wattsPerBitUp what sending adds to the active power for each bit a second, and likewise
 *     for receiving
 */
public record Handset(
    double idle,
    double active,
    Phase wake,
    Phase lift,
    Phase firstTail,
    Phase secondTail,
    double wattsPerBitUp,
    double wattsPerBitDown) {
  /** What a node's radio is. */
  public enum Profile {
    WLAN_CARD("wlan-card"),
    THIRD_GENERATION("3g"),
    LTE("lte");

    private final String title;

    Profile(String title) {
      this.title = title;
    }

    /** Over those of the cell. A reply cannot come before the promotion is over. */
    public Map<String, String> defaults() {
      return switch (this) {
        case WLAN_CARD -> Map.of();
        case THIRD_GENERATION -> Map.of("traffic.doze", "true", "request.timeout", "4s");
        case LTE -> Map.of("traffic.doze", "true");
      };
    }

    @Override
    public String toString() {
      return title;
    }
  }

  public static final Parameter<Profile> PROFILE =
      Parameter.choice(
          "energy.profile",
          Profile.WLAN_CARD,
          "In a cell: a card with the powers under energy, or a handset that must be promoted"
              + " before it sends or is sent to, and stays up for a while after.");

  /** The longest packets that go without a promotion in the second tail. */
  static final int SHORT_UP = 543;

  static final int SHORT_DOWN = 475;

  /** A state of fixed length. */
  record Phase(long length, double watts) {
    static final Phase NONE = new Phase(0, 0);

    static Phase of(double seconds, double watts) {
      return new Phase(Time.ofSeconds(seconds), watts);
    }
  }

  /** The handset that the settings name, unless they name the card. */
  public static Optional<Handset> of(Settings settings) {
    return switch (settings.get(PROFILE)) {
      case WLAN_CARD -> Optional.empty();
      case THIRD_GENERATION ->
          Optional.of(
              new Handset(
                  0,
                  0.7,
                  Phase.of(2, 0.53),
                  Phase.of(1.5, 0.55),
                  Phase.of(5, 0.7),
                  Phase.of(12, 0.35),
                  0,
                  0));
      // When idle it listens for 43 ms in every 1.28 s.
      case LTE ->
          Optional.of(
              new Handset(
                  0.594 * 43 / 1280,
                  1.2,
                  Phase.of(0.26, 1.21),
                  Phase.NONE,
                  Phase.of(10, 1.06),
                  Phase.NONE,
                  438.39e-9,
                  51.97e-9));
    };
  }
}
