package consens.cli.internal;

import consens.results.internal.Cautions;
import consens.results.internal.Results;
import consens.results.internal.SummaryTable;
import consens.scenario.internal.Baseline;

/** Prints the summary of a folder's stored runs. */
final class Summaries {
  private Summaries() {}

  static void print(Results results, Terminal terminal) {
    terminal.out().print(SummaryTable.ofMeans(results).forTerminal().toText());
    terminal.out().println("\n" + Terminal.wrap(results.caption(), 0));
    Baseline baseline = results.manifest().baseline();
    if (baseline != null && !results.pairs().isEmpty()) {
      terminal.out().print("\n" + SummaryTable.ofDifferences(results).forTerminal().toText());
      terminal.out().println("\n" + Terminal.wrap(Results.captionOf(baseline), 0));
    }
    Cautions.about(results).forEach(terminal::warn);
  }
}
