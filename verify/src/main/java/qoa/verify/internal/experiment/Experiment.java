package qoa.verify.internal.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import qoa.verify.internal.files.JsonObject;
import qoa.verify.internal.run.Code;

/**
 * What a comparison runs, as {@code run.json} records it.
 *
 * @param command the command line, which is recorded but does not tell experiments apart
 * @param settings all else on which the rows depend, with the hashes of users' code
 * @param history the versions, which do not tell experiments apart either
 */
public record Experiment(
    List<String> command,
    List<Entry> networks,
    Map<String, String> unreadable,
    List<String> algorithms,
    List<Long> seeds,
    Map<String, String> settings,
    History history) {
  public static final String NAME = "run.json";
  private static final String FORMAT = "qoa_run";

  /** The start of the setting that holds an outside program's command. */
  public static final String COMMAND_OF = "command of ";

  /** The start of the setting that marks an algorithm whose schedules lie in files. */
  public static final String SCHEDULES_OF = "schedules of ";

  /**
   * A network. The parameters of its recipe and its counts describe it, and do not tell experiments
   * apart.
   */
  public record Entry(
      String name,
      String hash,
      List<Integer> deadlines,
      Map<String, String> parameters,
      Map<String, Integer> counts) {
    Entry bare() {
      return new Entry(name, hash, deadlines, Map.of(), Map.of());
    }
  }

  public Experiment with(History other) {
    return new Experiment(command, networks, unreadable, algorithms, seeds, settings, other);
  }

  /** Whether it is scored by QoA, and not by latency. */
  public boolean hasDeadlines() {
    return networks.stream().noneMatch(entry -> entry.deadlines().contains(Case.NO_DEADLINE));
  }

  public List<Case> cases() {
    return networks.stream()
        .flatMap(
            entry -> entry.deadlines().stream().map(deadline -> new Case(entry.name(), deadline)))
        .toList();
  }

  /**
   * How an earlier experiment differs from this one. A network that has been mended is no
   * difference.
   */
  public Optional<String> differenceFrom(Experiment earlier) {
    List<Entry> comparable =
        networks.stream()
            .filter(entry -> !earlier.unreadable.containsKey(entry.name()))
            .map(Entry::bare)
            .toList();
    if (!comparable.equals(earlier.networks.stream().map(Entry::bare).toList())) {
      return Optional.of("other networks or deadlines");
    }
    if (!algorithms.equals(earlier.algorithms) || !seeds.equals(earlier.seeds)) {
      return Optional.of(seeds.equals(earlier.seeds) ? "other algorithms" : "other seeds");
    }
    return Stream.concat(settings.keySet().stream(), earlier.settings.keySet().stream())
        .filter(key -> !Objects.equals(settings.get(key), earlier.settings.get(key)))
        .filter(key -> !mayLack(key) && !earlier.mayLack(key))
        .findFirst()
        .map(key -> "another " + key);
  }

  /** 0.1.0 took fewer hashes of users' code. A review of its rows makes up for them. */
  private boolean mayLack(String key) {
    return history.unreviewed() && key.startsWith(Code.KEY_PREFIX) && !settings.containsKey(key);
  }

  public void write(Path folder) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(FORMAT, 1);
    fields.put("command", command);
    fields.put("java", System.getProperty("java.version"));
    fields.putAll(history.fields());
    fields.put("algorithms", algorithms);
    fields.put("seeds", seeds);
    Map<String, String> all = history.asSettings();
    all.putAll(settings);
    fields.put("settings", all);
    fields.put(
        "networks",
        networks.stream()
            .map(
                entry ->
                    new TreeMap<>(
                        Map.of(
                            "name",
                            entry.name(),
                            "sha256",
                            entry.hash(),
                            "deadlines",
                            entry.deadlines(),
                            "parameters",
                            new TreeMap<>(entry.parameters()),
                            "counts",
                            new TreeMap<>(entry.counts()))))
            .toList());
    fields.put("unreadable", unreadable);
    JsonObject.write(folder.resolve(NAME), fields);
  }

  public static Optional<Experiment> read(Path folder) {
    if (!Files.exists(folder.resolve(NAME))) {
      return Optional.empty();
    }
    JsonObject run = JsonObject.read(folder.resolve(NAME), FORMAT);
    List<Entry> networks =
        run.objects("networks").stream()
            .map(
                entry ->
                    new Entry(
                        entry.text("name"),
                        entry.text("sha256"),
                        entry.list("deadlines", Integer.class),
                        entry.has("parameters") ? entry.object("parameters").texts() : Map.of(),
                        entry.has("counts") ? entry.object("counts").integers() : Map.of()))
            .toList();
    List<Long> seeds = run.list("seeds", Number.class).stream().map(Number::longValue).toList();
    Map<String, String> settings = run.object("settings").texts();
    settings.keySet().removeIf(History::isVersion);
    return Optional.of(
        new Experiment(
            run.list("command", String.class),
            networks,
            run.object("unreadable").texts(),
            run.list("algorithms", String.class),
            seeds,
            settings,
            History.read(run)));
  }
}
