package consens.results.internal;

import static java.util.Objects.requireNonNull;

import consens.audit.internal.CostMeter;
import consens.audit.internal.QueryMetrics;
import consens.cell.internal.CellLoad;
import consens.manet.internal.ChannelLoad;
import consens.metric.Metric;
import consens.metric.internal.Numbers;
import consens.net.internal.FrameLoss;
import consens.simulation.internal.FrameMeter;
import consens.traffic.internal.TrafficMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The headline figures of each point, as many as fit a terminal. */
public final class SummaryTable {
  private static final int WIDEST_LABEL = 28;
  private static final int NARROWEST_LABEL = 8;
  private static final int ALWAYS_SHOWN = 2;

  private enum Style {
    PERCENT,
    NUMBER,
    KILO,
    MILLI
  }

  private record Column(String header, Metric metric, Style style, boolean withInterval) {
    double scale() {
      return switch (style) {
        case PERCENT -> 100;
        case NUMBER -> 1;
        case KILO -> 1e-3;
        case MILLI -> 1e3;
      };
    }
  }

  /** Shown whenever some point has them. */
  private static final List<Column> OUTCOMES =
      List.of(
          new Column("answered %", QueryMetrics.ANSWERED, Style.PERCENT, false),
          new Column("delay s", QueryMetrics.DELAY_MEAN, Style.NUMBER, true),
          new Column("hit %", QueryMetrics.HIT, Style.PERCENT, true),
          new Column("stale %", QueryMetrics.STALE, Style.PERCENT, true),
          new Column("throughput kb/s", TrafficMeter.THROUGHPUT, Style.KILO, true),
          new Column("delivered %", TrafficMeter.DELIVERY, Style.PERCENT, true),
          new Column("median delay ms", TrafficMeter.DELAY_P50, Style.MILLI, true));

  private static final List<Column> CHANNEL =
      List.of(
          new Column("downlink %", CellLoad.DOWNLINK, Style.PERCENT, false),
          new Column("busy %", ChannelLoad.BUSY, Style.PERCENT, false),
          new Column("reports missed %", CostMeter.REPORTS_MISSED, Style.PERCENT, false),
          new Column(
              "collided",
              requireNonNull(FrameMeter.LOST.get(FrameLoss.COLLISION)),
              Style.NUMBER,
              false));

  private static final List<Column> COSTS =
      List.of(
          new Column("kB/query", CostMeter.BYTES, Style.KILO, true),
          new Column("J/query", CostMeter.ENERGY, Style.NUMBER, false),
          new Column("msgs/query", CostMeter.MESSAGES, Style.NUMBER, false));

  private SummaryTable() {}

  /** The table with every headline figure and whole labels. */
  public static Table whole(Results results) {
    return build(results, columns(results), Integer.MAX_VALUE);
  }

  /** The table cut down to the terminal's width. */
  public static Table forTerminal(Results results) {
    List<Column> columns = new ArrayList<>(columns(results));
    int labelWidth = WIDEST_LABEL;
    Table table = build(results, columns, labelWidth);
    while (table.width() > Table.TERMINAL_WIDTH && labelWidth > NARROWEST_LABEL) {
      if (columns.size() > ALWAYS_SHOWN) {
        columns.remove(columns.size() - 1);
      } else {
        labelWidth--;
      }
      table = build(results, columns, labelWidth);
    }
    return table;
  }

  /** The most important first, since the last ones go when space runs out. */
  private static List<Column> columns(Results results) {
    boolean comparesChannels =
        results.varyingColumns().contains(results.manifest().columns().indexOf("channel"));
    Stream<Column> details =
        comparesChannels
            ? Stream.concat(CHANNEL.stream(), COSTS.stream())
            : Stream.concat(COSTS.stream(), CHANNEL.stream());
    return Stream.concat(
            OUTCOMES.stream()
                .filter(
                    column ->
                        results.points().stream()
                            .anyMatch(point -> point.get(column.metric()).isPresent())),
            details.filter(
                column ->
                    results.points().stream()
                        .allMatch(
                            point -> point.runs() == 0 || point.get(column.metric()).isPresent())))
        .toList();
  }

  private static Table build(Results results, List<Column> columns, int labelWidth) {
    List<String> headers = new ArrayList<>();
    results
        .varyingColumns()
        .forEach(
            label -> headers.add(shorten(results.manifest().columns().get(label), labelWidth)));
    columns.forEach(column -> headers.add(column.header()));
    List<List<String>> rows = new ArrayList<>();
    for (PointSummary point : results.points()) {
      List<String> row = new ArrayList<>();
      results
          .varyingColumns()
          .forEach(label -> row.add(shorten(point.row().texts().get(label), labelWidth)));
      columns.forEach(
          column ->
              row.add(
                  point.get(column.metric()).map(estimate -> cell(column, estimate)).orElse("-")));
      rows.add(row);
    }
    return new Table(headers, rows, results.varyingColumns().size());
  }

  private static String cell(Column column, Estimate estimate) {
    double mean = estimate.mean() * column.scale();
    int decimals = column.style() == Style.PERCENT ? percentDecimals(mean) : decimals(mean);
    String text = Numbers.fixed(mean, decimals);
    if (column.withInterval() && estimate.halfWidth().isPresent()) {
      text += " ± " + Numbers.fixed(estimate.halfWidth().getAsDouble() * column.scale(), decimals);
    }
    return text;
  }

  /** A little must not read as nothing, nor nearly all as all. */
  private static int percentDecimals(double percent) {
    double margin = Math.min(percent, 100 - percent);
    return margin <= 0 || margin >= 0.05 ? 1 : margin >= 0.005 ? 2 : 3;
  }

  /** At least three significant digits. */
  private static int decimals(double value) {
    return value == 0
        ? 0
        : (int) Math.max(0, Math.min(6, 2 - Math.floor(StrictMath.log10(Math.abs(value)))));
  }

  private static String shorten(String label, int width) {
    return label.length() <= width
        ? label
        : label.substring(0, width / 2)
            + "…"
            + label.substring(label.length() - (width - 1 - width / 2));
  }
}
