package qoa.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;

/**
 * What a comparison runs, as {@code run.json} records it.
 *
 * @param command the command line, which is recorded but does not tell experiments apart
 * @param settings all else on which the rows depend, with the hashes of users' code
 * @param history the versions, which do not tell experiments apart either
 */
record Experiment(
    List<String> command,
    List<Entry> networks,
    Map<String, String> unreadable,
    List<String> algorithms,
    List<Long> seeds,
    Map<String, String> settings,
    History history) {
  static final String NAME = "run.json";
  private static final String FORMAT = "qoa_run";

  record Entry(String name, String hash, List<Integer> deadlines) {}

  static Experiment describe(
      List<String> command,
      Inputs inputs,
      List<Algorithm> algorithms,
      List<Long> seeds,
      Settings settings,
      boolean crossCheck,
      List<Code> code) {
    Map<String, String> fixed = new TreeMap<>();

    fixed.put("time limit", String.valueOf(settings.timeLimit().toMillis() / 1000.0));
    fixed.put("alpha", String.valueOf(settings.alpha()));
    fixed.put("beta", String.valueOf(settings.beta()));
    fixed.put("iterations", String.valueOf(settings.iterations()));
    fixed.put("git ties", settings.gitTies().name().toLowerCase(Locale.ROOT));
    fixed.put("effort", String.valueOf(settings.effort()));
    fixed.put("cross-check", String.valueOf(crossCheck));
    code.forEach(each -> fixed.put(each.key(), each.hash()));
    for (Algorithm algorithm : algorithms) {
      if (algorithm instanceof ExternalProgram program) {
        fixed.put("command of " + program.name(), String.join(" ", program.words()));
      }
    }
    List<Entry> networks =
        inputs.instances().stream()
            .map(instance -> new Entry(instance.name(), instance.hash(), instance.deadlines()))
            .toList();
    return new Experiment(
        command,
        networks,
        inputs.unreadable(),
        algorithms.stream().map(Algorithm::name).toList(),
        seeds,
        fixed,
        History.NONE.withThisVersion());
  }

  Experiment with(History other) {
    return new Experiment(command, networks, unreadable, algorithms, seeds, settings, other);
  }

  List<Case> cases() {
    return networks.stream()
        .flatMap(
            entry -> entry.deadlines().stream().map(deadline -> new Case(entry.name(), deadline)))
        .toList();
  }

  /** The rows that are of this experiment, in its order. */
  List<Row> sorted(List<Row> rows) {
    Map<Case, Integer> order = new HashMap<>();
    cases().forEach(subject -> order.put(subject, order.size()));
    return rows.stream()
        .sorted(
            Comparator.<Row>comparingInt(row -> order.getOrDefault(row.subject(), 0))
                .thenComparingInt(row -> algorithms.indexOf(row.algorithm()))
                .thenComparingLong(Row::seed))
        .toList();
  }

  /** Whether these are exactly the rows that one case should have. */
  boolean isWhole(List<Row> rows) {
    return rows.size() == algorithms.size() * seeds.size()
        && rows.stream()
                .filter(row -> algorithms.contains(row.algorithm()) && seeds.contains(row.seed()))
                .map(row -> List.of(row.algorithm(), row.seed()))
                .distinct()
                .count()
            == rows.size();
  }

  /**
   * How an earlier experiment differs from this one. A network that has been mended is no
   * difference.
   */
  Optional<String> differenceFrom(Experiment earlier) {
    List<Entry> comparable =
        networks.stream().filter(entry -> !earlier.unreadable.containsKey(entry.name())).toList();
    if (!comparable.equals(earlier.networks)) {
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

  /** 0.1.0 took fewer hashes of users' code. A {@link Review} makes up for them. */
  private boolean mayLack(String key) {
    return history.unreviewed() && key.startsWith(Code.KEY_PREFIX) && !settings.containsKey(key);
  }

  void write(Path folder) {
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
                            entry.deadlines())))
            .toList());
    fields.put("unreadable", unreadable);
    JsonObject.write(folder.resolve(NAME), fields);
  }

  static Optional<Experiment> read(Path folder) {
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
                        entry.list("deadlines", Integer.class)))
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
