package consens.internal.lab.store;

import consens.internal.lab.replay.Replay;
import consens.param.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The runs in a result folder. Each is a file of its own, stored as soon as it ends. */
public final class RunFiles {
  private static final String RUN = ".json";
  private static final String FAILURE = ".failed.txt";
  private static final String REPLAY = ".replay.json";
  private static final Pattern RUN_NAME = Pattern.compile("([0-9a-f]+)-([1-9]\\d{0,8})\\.json");

  private final Path folder;
  private final String build;

  RunFiles(Path folder, String build) {
    this.folder = folder;
    this.build = build;
  }

  /** The hash of the code that all these runs come from. */
  public String build() {
    return build;
  }

  /** Whether a run of a point is stored. */
  public boolean has(String point, int run) {
    return Files.exists(file(point, run, RUN));
  }

  /** Stores a run, and forgets any earlier failure of it. */
  public void store(StoredRun run) {
    Json.writeSealed(file(run.point(), run.run(), RUN), run);
    file(run.point(), run.run(), FAILURE).toFile().delete();
  }

  /** Reads a stored run. */
  public StoredRun read(String point, int run) {
    try {
      return readChecked(point, run);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage() + ". Run the experiment's command again, which remakes this run.");
    }
  }

  /** Moves a stored run out of the way if it cannot be used, and tells why. */
  public Optional<String> setAsideIfDamaged(String point, int run) {
    try {
      readChecked(point, run);
      return Optional.empty();
    } catch (InputException damage) {
      Path aside = file(point, run, ".damaged");
      try {
        Files.move(file(point, run, RUN), aside, StandardCopyOption.ATOMIC_MOVE);
      } catch (NoSuchFileException e) {
        // Another command found it first.
        return Optional.empty();
      } catch (IOException e) {
        throw new StorageException(aside, e);
      }
      return Optional.of(
          damage.getMessage() + ". It is kept as " + aside.getFileName() + ", and made again.");
    }
  }

  private StoredRun readChecked(String point, int run) {
    Path file = file(point, run, RUN);
    StoredRun stored = Json.readSealed(file, StoredRun.class, StoredRun::check);
    if (!point.equals(stored.point()) || run != stored.run()) {
      throw new InputException(file.toString(), "the file holds another run than its name says");
    }
    if (!build.equals(stored.build())) {
      throw new InputException(
          file.toString(), "this run was made by another build than the manifest names");
    }
    return stored;
  }

  /** Records why a run failed, and returns the file. */
  public Path storeFailure(String point, int run, String account) {
    Path file = file(point, run, FAILURE);
    AtomicFiles.write(file, out -> out.write(account));
    return file;
  }

  /** The file that tells why a run failed, if it did. */
  public Optional<Path> failure(String point, int run) {
    return Optional.of(file(point, run, FAILURE)).filter(Files::exists);
  }

  /** Stores the replay of a point's first run. */
  public void storeReplay(String point, Replay replay) {
    Json.writeSealed(file(point, 1, REPLAY), replay);
  }

  /** The replay of a point's first run, if one was taken. */
  public Optional<Replay> replay(String point) {
    return Optional.of(file(point, 1, REPLAY))
        .filter(Files::exists)
        .map(file -> Json.readSealed(file, Replay.class, RunFiles::check));
  }

  private static void check(Replay replay) {
    Damage.unless(replay.view() != null, "view");
    Damage.unless(Damage.noNull(replay.nodes()), "nodes");
    Damage.unless(Damage.noNull(replay.roads()), "roads");
    Damage.unless(Damage.noNull(replay.roles()), "roles");
    Damage.unless(Damage.noNull(replay.causes()), "causes");
    Damage.unless(Damage.noNull(replay.frames()), "frames");
    Damage.unless(Damage.noNull(replay.losses()), "losses");
  }

  /** Passes on the point and the number of each stored run, in no order. */
  public void forEach(ObjIntConsumer<String> action) {
    ResultFolder.forEachName(
        folder,
        name -> {
          Matcher parts = RUN_NAME.matcher(name);
          if (parts.matches()) {
            action.accept(parts.group(1), Integer.parseInt(parts.group(2)));
          }
        });
  }

  private Path file(String point, int run, String ending) {
    return folder.resolve(point + "-" + run + ending);
  }
}
