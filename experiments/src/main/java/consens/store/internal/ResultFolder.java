package consens.store.internal;

import consens.param.InputException;
import consens.param.internal.TextFiles;
import consens.scenario.internal.Plan;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder of one experiment. Each run is a file of its own, stored as soon as it ends. */
public final class ResultFolder {
  private static final String MANIFEST = "manifest.json";
  private static final String LOCK = ".lock";

  /** The one field that every format's manifest has. */
  public record Format(int format) {}

  private final Path path;

  /** A folder, which need not exist yet. */
  public ResultFolder(Path path) {
    this.path = path;
  }

  /**
   * Claims the first of {@code NAME}, {@code NAME-2}, ... that is free or holds this experiment.
   */
  public static ResultFolder claimUnder(Path parent, Manifest manifest, String toml) {
    for (int number = 1; ; number++) {
      ResultFolder folder =
          new ResultFolder(parent.resolve(manifest.name() + (number == 1 ? "" : "-" + number)));
      if (folder.tryClaim(manifest, toml).isEmpty()) {
        return folder;
      }
    }
  }

  /** Takes the folder for an experiment, unless it holds anything else. */
  public void claim(Manifest manifest, String toml) {
    Optional<String> obstacle = tryClaim(manifest, toml);
    if (obstacle.isPresent()) {
      throw new InputException(
          path.toString(),
          obstacle.get()
              + ". Nothing was changed. Choose another folder with --out, or delete this one.");
    }
  }

  private Optional<String> tryClaim(Manifest manifest, String toml) {
    // First without the lock, so that a folder which is refused gains no lock file.
    return obstacleTo(manifest)
        .or(
            () ->
                locked(
                    () -> {
                      Optional<String> obstacle = obstacleTo(manifest);
                      if (obstacle.isEmpty()) {
                        write(manifest);
                        AtomicFiles.write(file("scenario.toml"), out -> out.write(toml));
                      }
                      return obstacle;
                    }));
  }

  private Optional<String> obstacleTo(Manifest wanted) {
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    if (!Files.isDirectory(path)) {
      return Optional.of("this is a file, not a folder");
    }
    boolean hasFiles = names(path).stream().anyMatch(name -> !name.startsWith("."));
    if (!Files.exists(file(MANIFEST))) {
      return hasFiles ? Optional.of("the folder holds other files") : Optional.empty();
    }
    Manifest stored;
    try {
      stored = manifest();
    } catch (InputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
    Set<String> ids = wanted.points().stream().map(Plan.Row::id).collect(Collectors.toSet());
    if (!stored.points().stream().allMatch(point -> ids.contains(point.id()))) {
      return Optional.of(
          "the folder holds another experiment, with points that this one lacks (see its"
              + " scenario.toml)");
    }
    if (!stored.build().equals(wanted.build())) {
      return Optional.of(
          "the folder holds runs made by another build of the simulator or its plugins");
    }
    return Optional.empty();
  }

  /** Does some work while no other command changes the folder's shared files. */
  public <T> T locked(Supplier<T> work) {
    try {
      Files.createDirectories(path);
      try (FileChannel channel =
          FileChannel.open(file(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        return work.get();
      }
    } catch (IOException e) {
      throw new StorageException(path, e);
    }
  }

  public Path path() {
    return path;
  }

  /** A file at the top of the folder. */
  public Path file(String name) {
    return path.resolve(name);
  }

  /** Reads the manifest. */
  public Manifest manifest() {
    if (!Files.exists(file(MANIFEST))) {
      throw new InputException(
          path.toString(), "this is not a result folder: it has no " + MANIFEST);
    }
    int format = Json.read(file(MANIFEST), Format.class).format();
    if (format != Manifest.FORMAT) {
      throw new InputException(
          file(MANIFEST).toString(),
          "format "
              + format
              + " is unknown to this version, which reads format "
              + Manifest.FORMAT);
    }
    return Json.read(file(MANIFEST), Manifest.class);
  }

  /** Replaces the manifest. */
  public void write(Manifest manifest) {
    Json.write(file(MANIFEST), manifest);
  }

  /** Whether a run of a point is stored. */
  public boolean has(String point, int run) {
    return Files.exists(runFile(point, run, ".json"));
  }

  /** Stores a run, and forgets any earlier failure of it. */
  public void store(String point, StoredRun run) {
    Json.write(runFile(point, run.run(), ".json"), run);
    runFile(point, run.run(), ".failed.txt").toFile().delete();
  }

  /** Records why a run failed, and returns the file. */
  public Path storeFailure(String point, int run, String account) {
    Path file = runFile(point, run, ".failed.txt");
    AtomicFiles.write(file, out -> out.write(account));
    return file;
  }

  /** Reads a stored run. */
  public StoredRun read(String point, int run) {
    return Json.read(runFile(point, run, ".json"), StoredRun.class);
  }

  private Path runFile(String point, int run, String ending) {
    return path.resolve("runs").resolve(point + "-" + run + ending);
  }

  private static List<String> names(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    } catch (IOException e) {
      throw new InputException(folder.toString(), TextFiles.cause(e));
    }
  }
}
