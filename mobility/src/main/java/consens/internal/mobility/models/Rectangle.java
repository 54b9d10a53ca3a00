package consens.internal.mobility.models;

import consens.field.Area;
import consens.field.MobilityModel;
import consens.param.Parameter;
import consens.param.Settings;
import consens.param.Unit;
import java.util.List;
import java.util.stream.Stream;

/** The parameters of the area, for models that do not take it from a file. */
final class Rectangle {
  private static final Parameter<Double> WIDTH =
      Parameter.quantity(
          "mobility.width", Unit.DISTANCE, "1000m", "1m", "10000km", "Width of the area.");
  private static final Parameter<Double> HEIGHT =
      Parameter.quantity(
          "mobility.height", Unit.DISTANCE, "1000m", "1m", "10000km", "Height of the area.");
  private static final Parameter<Double> DENSITY =
      Parameter.quantity(
              "mobility.density",
              Unit.NUMBER,
              "none",
              "0.01",
              "1e6",
              "Nodes per km². If given, the area is a square that grows with their number.")
          .or("none", 0.0);

  private Rectangle() {}

  static List<Parameter<?>> parametersAnd(Parameter<?>... others) {
    return Stream.concat(Stream.of(WIDTH, HEIGHT, DENSITY), Stream.of(others)).toList();
  }

  static Area of(Settings settings) {
    double density = settings.get(DENSITY);
    if (density == 0) {
      return new Area(0, 0, settings.get(WIDTH), settings.get(HEIGHT));
    }
    double side = 1000 * Math.sqrt(settings.get(MobilityModel.NODES) / density);
    return new Area(0, 0, side, side);
  }
}
