package consens.internal.lab.cli;

import static java.util.Objects.requireNonNull;

import consens.internal.lab.emulation.Gateway;
import consens.internal.lab.emulation.LiveRun;
import consens.internal.lab.scenario.Plan;
import consens.internal.lab.scenario.Scenario;
import consens.internal.lab.scenario.ScenarioReader;
import consens.internal.lab.simulation.Catalog;
import consens.internal.lab.store.AtomicFiles;
import consens.internal.stack.param.Setting;
import consens.param.InputException;
import consens.param.Parameter;
import consens.param.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;

/** Runs one point on the wall clock behind an HTTP gateway. */
final class EmulateCommand implements Command {
  private static final Parameter<Integer> PORT = Parameter.count("port", 0, 0, 65_535, "");
  private static final Parameter<Double> SPEED =
      Parameter.quantity("speed", Unit.NUMBER, "1", "0.001", "1e9", "");
  private static final int DEFAULT_PORT = 8080;

  /** What an emulation wants unless the user says otherwise: no end, and only real writes. */
  private static final Map<String, String> DEFAULTS =
      Map.of("duration", "1000d", "workload.update-interval", "never");

  @Override
  public String usage() {
    return "emulate SCENARIO";
  }

  @Override
  public String summary() {
    return "Run in real time behind an HTTP gateway on loopback, until Ctrl-C";
  }

  @Override
  public List<Option> options() {
    return List.of(
        ScenarioOptions.SET,
        ScenarioOptions.SEED,
        PLUGIN,
        Command.valued("port", "N", "Port to listen on (default 8080; 0 takes a free one)"),
        Command.valued("speed", "X", "Simulated seconds in each real one (default 1)"),
        Command.valued("out", "DIR", "New folder for the results (default: one under results/)"));
  }

  @Override
  public int execute(CommandLine line, Terminal terminal) {
    Catalog catalog = Command.catalog(line);
    Scenario scenario =
        firstPoint(
            ScenarioOptions.apply(
                catalog, ScenarioReader.load(catalog, line.getArgList().get(0)), line),
            terminal);
    Plan plan = new Plan(catalog, scenario);
    plan.warnings().forEach(terminal::warn);
    Path folder = folder(Command.text(line, "out"), scenario.name());
    LiveRun live =
        new LiveRun(scenario.setUp(catalog, 0).start(1), Command.value(line, SPEED).orElse(1.0));
    CountDownLatch written = new CountDownLatch(1);
    try (Gateway gateway = new Gateway(live, Command.value(line, PORT).orElse(DEFAULT_PORT))) {
      AtomicFiles.write(folder.resolve("scenario.toml"), out -> out.write(plan.resolvedToml()));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(live, written)));
      terminal.out().println("Listening on http://127.0.0.1:" + gateway.port());
      terminal
          .err()
          .println(
              "PUT /items/{id}, GET /nodes/{n}/items/{id}, GET /metrics. Ctrl-C writes the results"
                  + " to "
                  + folder
                  + ".");
      live.pace(terminal::warn);
      AtomicFiles.write(
          folder.resolve("metrics.json"), out -> out.write(Gateway.toJson(live.metrics())));
      terminal.err().println("Results are in " + folder.resolve("metrics.json"));
      return DONE;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return FAILED;
    } finally {
      written.countDown();
    }
  }

  private static void stop(LiveRun live, CountDownLatch written) {
    live.stop();
    try {
      written.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Scenario firstPoint(Scenario swept, Terminal terminal) {
    Map<String, Setting> values = new LinkedHashMap<>(swept.point(0).values());
    if (swept.points() > 1) {
      String chosen =
          swept.sweeps().keySet().stream()
              .map(key -> " " + key + "=" + requireNonNull(values.get(key)).text())
              .collect(Collectors.joining());
      terminal.warn(
          "The scenario has "
              + swept.points()
              + " points, so the first is used:"
              + chosen
              + " "
              + swept.point(0).variant()
              + "(choose with --set).");
    }
    DEFAULTS.forEach(
        (key, text) ->
            values.merge(
                key,
                new Setting(text, "emulate", true),
                (given, wanted) -> given.isPreset() ? wanted : given));
    values.put("warmup", new Setting("0s", "emulate"));
    values.remove("baseline");
    return new Scenario(swept.name(), values, Map.of(), List.of(), swept.groups());
  }

  private static Path folder(Optional<String> out, String name) {
    if (out.isPresent()) {
      String[] inside = Path.of(out.get()).toFile().list();
      if (inside == null ? Files.exists(Path.of(out.get())) : inside.length > 0) {
        throw new InputException(
            out.get(), "this is not a new or empty folder. Nothing was changed.");
      }
      return Path.of(out.get());
    }
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> Path.of("results", name + "-emulated-" + number))
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }
}
