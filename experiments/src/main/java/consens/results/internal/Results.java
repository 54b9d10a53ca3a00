package consens.results.internal;

import consens.scenario.internal.Plan;
import consens.store.internal.Manifest;
import consens.store.internal.ResultFolder;
import consens.store.internal.StoredRun;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The stored runs of a folder, summarised. Only one point's runs are in memory at a time. */
public final class Results {
  private final ResultFolder folder;
  private final Manifest manifest;
  private final List<Integer> varyingColumns;
  private final List<PointSummary> points = new ArrayList<>();
  private boolean hasGroups;
  private double runSeconds;
  private long events;

  /** Reads every stored run. */
  public Results(ResultFolder folder) {
    this.folder = folder;
    manifest = folder.manifest();
    varyingColumns = manifest.varyingColumns();
    for (Plan.Row row : manifest.points()) {
      List<StoredRun> runs = runsOf(row);
      points.add(new PointSummary(row, manifest.metrics(), runs));
      for (StoredRun run : runs) {
        hasGroups |= !run.groups().isEmpty();
        runSeconds += run.seconds();
        events += run.events();
      }
    }
  }

  public ResultFolder folder() {
    return folder;
  }

  public Manifest manifest() {
    return manifest;
  }

  public List<PointSummary> points() {
    return Collections.unmodifiableList(points);
  }

  /** The label columns that tell these points apart. */
  public List<Integer> varyingColumns() {
    return varyingColumns;
  }

  /** Names a point in running text. */
  public String describe(Plan.Row row) {
    StringJoiner name = new StringJoiner(" / ");
    for (int column : varyingColumns) {
      String key = manifest.columns().get(column);
      name.add((Plan.isSelfExplaining(key) ? "" : key + "=") + row.texts().get(column));
    }
    return name.toString();
  }

  /** Reads a point's stored runs, in order. */
  public List<StoredRun> runsOf(Plan.Row row) {
    return IntStream.rangeClosed(1, manifest.runs())
        .filter(run -> folder.has(row.id(), run))
        .mapToObj(run -> folder.read(row.id(), run))
        .toList();
  }

  /** Writes the CSV files, and the timings into the manifest. */
  public void writeTables() {
    CsvFiles.writeRuns(this);
    CsvFiles.writeSummary(this);
    if (hasGroups) {
      CsvFiles.writeGroups(this);
    }
    folder.write(manifest.finished(runSeconds, events));
  }
}
