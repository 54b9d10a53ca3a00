package consens.cli.internal;

import consens.results.internal.Cautions;
import consens.results.internal.Results;
import consens.results.internal.SummaryTable;
import consens.store.internal.ResultFolder;

/** Turns a folder's stored runs into its files and the printed summary. */
final class Summaries {
  private Summaries() {}

  static Results publish(ResultFolder folder, Terminal terminal) {
    Results results =
        folder.locked(
            () -> {
              Results read = new Results(folder);
              read.writeTables();
              return read;
            });
    terminal.out().print(SummaryTable.forTerminal(results).toText());
    int runs = results.manifest().runs();
    terminal
        .out()
        .println(
            runs == 1
                ? "\nOne run of each point, so no intervals."
                : "\nMeans of " + runs + " runs, ± their 95% intervals.");
    Cautions.about(results).forEach(terminal::warn);
    return results;
  }
}
