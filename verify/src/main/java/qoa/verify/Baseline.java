package qoa.verify;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.Table;
import qoa.instances.format.TableWriter;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.folder.Precedence;
import qoa.verify.internal.folder.ResultsFile;
import qoa.verify.internal.folder.ResultsFile.Form;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.schedule.TreeScore;

/**
 * The QoA or the latency that each run is expected to reach. As a file it is sorted and has no
 * times, so it diffs well.
 */
public final class Baseline {
  private static final int HASH_LENGTH = 12;
  private static final String HASH = "network_hash";
  private static final String TREE_WORK = "tree_work";
  private static final String TREE_SEARCH = "tree_search";
  private static final String TREE_BOUND = "tree_bound";
  private static final String TREE_HASH = "tree_hash";
  private static final List<String> TREE_COLUMNS =
      List.of(TREE_WORK, TREE_SEARCH, TREE_BOUND, TREE_HASH);
  private static final String DONE = "done";
  private static final String CUT_SHORT = "cut-short";

  record Run(String algorithm, String instance, int deadline, long seed) {
    static final Comparator<Run> ORDER =
        Comparator.comparing(Run::algorithm)
            .thenComparing(Run::instance)
            .thenComparingInt(Run::deadline)
            .thenComparingLong(Run::seed);

    static Run of(Row row) {
      return new Run(row.algorithm(), row.instance(), row.deadline(), row.seed());
    }
  }

  /** The hash is empty where a table has none, and the rules are for problem Z. */
  record Expected(int score, String hash, String rules, Optional<TreeScore> tree) {}

  final SortedMap<Run, Expected> runs = new TreeMap<>(Run.ORDER);

  private OptionalDouble treeWork = OptionalDouble.empty();

  private Baseline() {}

  /** A baseline that expects nothing. */
  public static Baseline empty() {
    return new Baseline();
  }

  /** What a comparison reached. */
  public static Baseline of(Results results) {
    Map<String, String> hashes = hashesOf(results.experiment());
    Map<String, String> rules = results.experiment().rules();
    Baseline baseline = new Baseline();
    results
        .rows()
        .forEach(
            row ->
                baseline.runs.put(
                    Run.of(row),
                    new Expected(
                        row.score(),
                        hashes.getOrDefault(row.instance(), ""),
                        rules.getOrDefault(row.instance(), ""),
                        row.tree())));
    baseline.treeWork = results.experiment().treeWork();
    return baseline;
  }

  private static Map<String, String> hashesOf(Experiment experiment) {
    Map<String, String> hashes = new HashMap<>();
    // The letter keeps a spreadsheet from taking a hash such as 123e45 for a number.
    experiment.networks().stream()
        .filter(entry -> entry.hash().length() >= HASH_LENGTH)
        .forEach(entry -> hashes.put(entry.name(), "h" + entry.hash().substring(0, HASH_LENGTH)));
    return hashes;
  }

  /**
   * Reads a baseline. A {@code results.csv} will also do, and takes the hashes of its networks from
   * the {@code run.json} beside it.
   *
   * @throws InputException if the file is no baseline, or shards have superseded its rows
   */
  public static Baseline read(Path file, ReadOptions options) {
    Optional<Path> folder = Experiment.folderOf(file);
    folder.ifPresent(Precedence::checkLatest);
    Optional<Experiment> experiment = folder.flatMap(Experiment::read);
    Map<String, String> recorded = experiment.map(Baseline::hashesOf).orElse(Map.of());
    Baseline baseline = new Baseline();
    experiment.ifPresent(run -> baseline.treeWork = run.treeWork());
    Table table = ResultsFile.open(file, options);
    Form form = Form.of(table);
    if (TREE_COLUMNS.stream().map(table::has).distinct().count() > 1) {
      throw new InputException(
          file, "has only some of the columns " + String.join(", ", TREE_COLUMNS));
    }
    table.forEach(
        cells -> {
          Run key =
              new Run(
                  cells.text("algorithm"),
                  cells.text("instance"),
                  ResultsFile.deadline(cells, form),
                  cells.whole("seed"));
          int score = cells.integer(form.objective().toString());
          if (baseline.runs.put(
                  key,
                  new Expected(
                      score,
                      table.has(HASH)
                          ? cells.text(HASH)
                          : recorded.getOrDefault(key.instance(), ""),
                      cells.text("format").equals("1") ? "" : cells.text(ResultsFile.RULES),
                      table.has(TREE_WORK)
                          ? baseline.readTree(cells, form.objective(), score)
                          : table.has("reason")
                              ? TreeScore.in(cells.text("reason"), score)
                              : Optional.empty()))
              != null) {
            throw new InputException(
                "a second row for "
                    + key.algorithm()
                    + " on "
                    + new Case(key.instance(), key.deadline())
                    + " with seed "
                    + key.seed());
          }
        });
    if (baseline.runs.isEmpty()) {
      throw new InputException(file, "has no rows, so it could catch nothing");
    }
    return baseline;
  }

  private Optional<TreeScore> readTree(Table.Row cells, Objective objective, int score) {
    if (cells.text(TREE_WORK).isEmpty()) {
      return Optional.empty();
    }
    double units = cells.number(TREE_WORK);
    if (units < 0 || treeWork.orElse(units) != units) {
      throw new InputException(TREE_WORK + " must be one number from 0 up, the same in every row");
    }
    treeWork = OptionalDouble.of(units);
    int bound = cells.integer(TREE_BOUND);
    // A score that was raised by hand asks for more than its tree can give.
    return objective.gain(score, bound) > 0
        ? Optional.empty()
        : Optional.of(
            new TreeScore(
                bound,
                cells.text(TREE_HASH),
                cells.choice(TREE_SEARCH, List.of(DONE, CUT_SHORT)).equals(CUT_SHORT)));
  }

  /**
   * The counted work with which its trees were scored, where that took a search. A run that is held
   * against it should have the same, by {@link qoa.heuristic.Settings#withTreeWork}. Releases up to
   * 0.2.0 recorded none.
   */
  public OptionalDouble treeWork() {
    return treeWork;
  }

  /** What its runs are scored by; QoA if it has none. */
  public Objective objective() {
    return Objectives.at(runs.isEmpty() ? 0 : runs.firstKey().deadline());
  }

  /** Writes the baseline. */
  public void write(Path file) {
    Form form =
        new Form(
            objective(), runs.values().stream().anyMatch(expected -> !expected.rules().isEmpty()));
    boolean trees =
        treeWork.isPresent() && runs.values().stream().anyMatch(run -> run.tree().isPresent());
    List<List<Object>> lines = new ArrayList<>();
    runs.forEach(
        (key, expected) -> {
          List<Object> cells =
              new ArrayList<>(
                  ResultsFile.runCells(
                      key.instance(),
                      key.deadline(),
                      key.algorithm(),
                      key.seed(),
                      expected.score()));
          cells.add(expected.hash());
          if (trees) {
            cells.addAll(expected.tree().map(this::treeCells).orElse(List.of("", "", "", "")));
          }
          cells.addAll(form.lastCells(expected.rules()));
          lines.add(cells);
        });
    TableWriter.write(
        file,
        Stream.of(
                ResultsFile.runColumns(objective()),
                List.of(HASH),
                trees ? TREE_COLUMNS : List.<String>of(),
                form.lastColumns())
            .flatMap(List::stream)
            .toList(),
        lines);
  }

  private List<Object> treeCells(TreeScore tree) {
    return List.of(
        String.valueOf(treeWork.orElseThrow()),
        tree.cutShort() ? CUT_SHORT : DONE,
        tree.bound(),
        tree.hash());
  }

  /** The algorithms that it has and another baseline lacks. */
  SortedSet<String> algorithmsNotIn(Baseline other) {
    SortedSet<String> names = new TreeSet<>();
    runs.keySet().forEach(key -> names.add(key.algorithm()));
    other.runs.keySet().forEach(key -> names.remove(key.algorithm()));
    return names;
  }

  /** Pairs the k-th seed of each case here with the k-th in another baseline. */
  Map<Run, Run> partnersIn(Baseline other) {
    Function<Run, Run> anySeed = key -> new Run(key.algorithm(), key.instance(), key.deadline(), 0);
    Map<Run, Deque<Run>> waiting = new HashMap<>();
    for (Run key : other.runs.keySet()) {
      waiting.computeIfAbsent(anySeed.apply(key), unused -> new ArrayDeque<>()).add(key);
    }
    Map<Run, Run> partners = new HashMap<>();
    for (Run key : runs.keySet()) {
      Optional.ofNullable(waiting.get(anySeed.apply(key)))
          .map(Deque::poll)
          .ifPresent(partner -> partners.put(key, partner));
    }
    return partners;
  }
}
