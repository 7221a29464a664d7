package qoa.verify;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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
import org.apache.commons.codec.digest.DigestUtils;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.instances.InputException;

/**
 * What a comparison runs, as {@code run.json} records it.
 *
 * @param command the command line, which is recorded but does not tell experiments apart
 * @param settings all else on which the rows depend, with the hashes of users' code
 */
record Experiment(
    List<String> command,
    List<Entry> networks,
    Map<String, String> unreadable,
    List<String> algorithms,
    List<Long> seeds,
    Map<String, String> settings) {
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
      List<Path> code) {
    Map<String, String> fixed = new TreeMap<>();
    Versions.all().forEach((name, version) -> fixed.put(name + " version", version));
    fixed.put("time limit", String.valueOf(settings.timeLimit().toMillis() / 1000.0));
    fixed.put("alpha", String.valueOf(settings.alpha()));
    fixed.put("beta", String.valueOf(settings.beta()));
    fixed.put("iterations", String.valueOf(settings.iterations()));
    fixed.put("git ties", settings.gitTies().name().toLowerCase(Locale.ROOT));
    fixed.put("effort", String.valueOf(settings.effort()));
    fixed.put("cross-check", String.valueOf(crossCheck));
    code.stream()
        .filter(Files::isRegularFile)
        .forEach(file -> fixed.put("sha256 of " + file, hash(file)));
    for (Algorithm algorithm : algorithms) {
      if (algorithm instanceof ExternalProgram program) {
        fixed.put("command of " + program.name(), String.join(" ", program.words()));
        program.words().stream()
            .filter(Experiment::isCode)
            .forEach(word -> fixed.put("sha256 of " + word, hash(Path.of(word))));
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
        fixed);
  }

  /**
   * A script, or a program of the user's own. Other files in a command may be logs, which change.
   */
  private static boolean isCode(String word) {
    File file = new File(word);
    return file.isFile()
        && (word.matches("(?i).*\\.(py|m|r|jl|sh|js|rb|pl|jar|java)")
            || (file.canExecute() && !file.isAbsolute()));
  }

  private static String hash(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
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
        .findFirst()
        .map(key -> "another " + key);
  }

  void write(Path folder) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(FORMAT, 1);
    fields.put("command", command);
    fields.put("java", System.getProperty("java.version"));
    fields.put("algorithms", algorithms);
    fields.put("seeds", seeds);
    fields.put("settings", settings);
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
    return Optional.of(
        new Experiment(
            run.list("command", String.class),
            networks,
            texts(run.object("unreadable")),
            run.list("algorithms", String.class),
            seeds,
            texts(run.object("settings"))));
  }

  private static Map<String, String> texts(JsonObject object) {
    Map<String, String> texts = new TreeMap<>();
    object.fields().keySet().forEach(key -> texts.put(key.toString(), object.text(key.toString())));
    return texts;
  }
}
