package consens.internal.radio.wifi;

import consens.internal.radio.channel.Decibels;
import consens.internal.radio.channel.ErrorCurve;
import consens.internal.radio.channel.Radio;
import consens.internal.stack.metric.Numbers;
import consens.internal.stack.network.NetworkModel;
import consens.internal.stack.param.ModelRegistry;
import consens.kernel.Time;
import consens.mac.Frame;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.Unit;
import java.util.ArrayList;
import java.util.List;

/**
 * The physical layer of 802.11b DSSS. Powers are in milliwatts.
 *
 * @param sensitivity the weakest frame that a receiver locks on
 * @param senseThreshold the summed power from which the medium is busy
 * @param floor weaker signals do not exist for a receiver, not even as interference
 * @param lockSinr the SINR that a frame needs at its start
 */
record WifiRadio(
    Radio radio,
    Rate data,
    Rate control,
    Rate header,
    double sensitivity,
    double senseThreshold,
    double floor,
    double lockSinr) {
  static final long SLOT = 20 * Time.MICROSECOND;
  static final long SIFS = 10 * Time.MICROSECOND;
  static final long DIFS = SIFS + 2 * SLOT;

  /** The long preamble and PLCP header. */
  static final long PREAMBLE = 192 * Time.MICROSECOND;

  /** How long a station takes to notice a signal. */
  static final long CCA_TIME = 15 * Time.MICROSECOND;

  private static final double BASIC_RATE = 1e6;

  /** Beyond the mean range, look this far up the tails of shadowing and fading. */
  private static final double SHADOWING_SIGMAS = 3.5;

  private static final double FADING_MARGIN = 10;

  private static final Parameter<Double> SENSITIVITY =
      level(
          "radio.sensitivity",
          "-68.88dBm",
          "802.11: the weakest frame that is received. The default reaches 250 m. It sets the ideal"
              + " channel's range too.");
  private static final Parameter<Double> SENSE =
      level(
          "radio.carrier-sense",
          "-82.58dBm",
          "802.11: the power from which the medium is busy. The default reaches 550 m.");
  private static final Parameter<Double> FLOOR =
      level(
          "radio.ignore-below",
          "-101dBm",
          "802.11: a signal weaker than this and than the two thresholds is not even interference."
              + " It belongs under the noise.");
  private static final Parameter<Double> LOCK_SINR =
      Parameter.quantity(
          "radio.lock-sinr",
          Unit.GAIN,
          "4dB",
          "-20dB",
          "60dB",
          "802.11: the SINR that a frame needs at its start for a receiver to lock on it.");
  private static final Parameter<Double> CONTROL_RATE =
      Parameter.quantity(
          "mac.control-rate",
          Unit.BIT_RATE,
          "1Mbps",
          "1kbps",
          "10Gbps",
          "802.11: bit rate of RTS, CTS and ACK, or the data rate if that is lower.");

  static final List<Parameter<?>> PARAMETERS =
      List.of(SENSITIVITY, SENSE, FLOOR, LOCK_SINR, CONTROL_RATE);

  /** A bit rate with its error curve: DBPSK up to 1 Mb/s, and DQPSK above. */
  record Rate(double bitsPerSecond, ErrorCurve curve) {
    static Rate of(double bitsPerSecond, double bandwidth) {
      return new Rate(
          bitsPerSecond,
          bitsPerSecond <= BASIC_RATE
              ? ErrorCurve.dbpsk(bandwidth, bitsPerSecond)
              : ErrorCurve.dqpsk(bandwidth, bitsPerSecond));
    }

    long airtime(int bytes) {
      return PREAMBLE + Time.toSend(bytes, bitsPerSecond);
    }

    double hazard(double sinr, long nanos) {
      return nanos <= 0 ? 0 : curve.hazard(sinr, bitsPerSecond * nanos / Time.SECOND);
    }
  }

  static WifiRadio of(Settings settings, Radio radio) {
    double dataRate = settings.get(NetworkModel.BIT_RATE);
    double sensitivity = Decibels.toRatio(settings.get(SENSITIVITY));
    double sense = Decibels.toRatio(settings.get(SENSE));
    return new WifiRadio(
        radio,
        Rate.of(dataRate, radio.bandwidth()),
        Rate.of(Math.min(dataRate, settings.get(CONTROL_RATE)), radio.bandwidth()),
        Rate.of(BASIC_RATE, radio.bandwidth()),
        sensitivity,
        sense,
        Math.min(Decibels.toRatio(settings.get(FLOOR)), Math.min(sensitivity, sense)),
        Decibels.toRatio(settings.get(LOCK_SINR)));
  }

  /** Says where the settings describe a radio that this model is not. */
  List<String> warnings(Settings settings) {
    List<String> foreign = new ArrayList<>();
    double rate = data.bitsPerSecond();
    double frequency = settings.get(Radio.FREQUENCY);
    if (rate > 2e6 && rate != 5.5e6 && rate != 11e6) {
      foreign.add("a bit rate of " + Numbers.significant(rate / 1e6, 6) + " Mb/s");
    }
    if (frequency < 2.4e9 || frequency > 2.5e9) {
      foreign.add("a carrier of " + Numbers.significant(frequency / 1e9, 6) + " GHz");
    }
    if (radio.bandwidth() != 22e6) {
      foreign.add("a channel of " + Numbers.significant(radio.bandwidth() / 1e6, 6) + " MHz");
    }
    List<String> warnings = new ArrayList<>();
    if (!foreign.isEmpty()) {
      warnings.add(
          "802.11b does not have "
              + String.join(" or ", foreign)
              + ". The timing and the error curve are still 802.11b's, with its 192 µs preamble and"
              + " 20 µs slots, so these are not the figures of 802.11a, g or p.");
    }
    if (floor > radio.noise()) {
      warnings.add(
          "radio.ignore-below leaves out signals that are stronger than the noise of "
              + Numbers.fixed(Decibels.of(radio.noise()), 1)
              + " dBm. Under load that overstates what is received.");
    }
    return warnings;
  }

  /** The range of the mean signal, which the ideal channel shares. */
  static double range(Settings settings, ModelRegistry models) {
    return Radio.distanceAt(Radio.pathLoss(settings, models), weakestGain(settings));
  }

  static double weakestGain(Settings settings) {
    return Decibels.toRatio(settings.get(SENSITIVITY) - settings.get(Radio.POWER));
  }

  Rate rate(Frame.Rate kind) {
    return kind == Frame.Rate.DATA ? data : kind == Frame.Rate.CONTROL ? control : header;
  }

  double range() {
    return Radio.distanceAt(radio.pathLoss(), sensitivity / radio.power());
  }

  /** The distance beyond which a signal is all but sure to be under the floor. */
  double reach() {
    double margin =
        SHADOWING_SIGMAS * radio.shadowing().sigma()
            + (radio.fading().isNone() ? 0 : FADING_MARGIN);
    return Radio.distanceAt(radio.pathLoss(), floor / radio.power() / Decibels.toRatio(margin));
  }

  private static Parameter<Double> level(String key, String defaultText, String help) {
    return Parameter.quantity(key, Unit.POWER_LEVEL, defaultText, "-150dBm", "0dBm", help);
  }
}
