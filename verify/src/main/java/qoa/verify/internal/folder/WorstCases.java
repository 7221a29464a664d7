package qoa.verify.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import qoa.heuristic.Algorithm;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.OutputFile;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.Row;
import qoa.verify.WorstCase;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.rows.CaseOutcome;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.rows.Rows;
import qoa.verify.internal.run.OurAlgorithms;
import qoa.verify.internal.schedule.GivenSchedule;

/**
 * Keeps the network and both schedules of each algorithm's worst run, in the folder {@code worst}.
 * For a user's algorithm it keeps the worst run on each of several networks. Reports draw them, and
 * users can check them.
 */
public final class WorstCases {
  public static final String NAME = "worst";
  private static final int MAX_NODES = 5_000;
  private static final int USERS_NETWORKS = 4;
  private static final Set<String> OURS =
      OurAlgorithms.ALL.stream().map(Algorithm::name).collect(Collectors.toSet());

  /**
   * Ties are settled by name, so that the worst does not depend on the order in which runs finish.
   */
  private static final Comparator<Row> WORST_FIRST =
      Comparator.comparingDouble(Row::gap)
          .reversed()
          .thenComparing(Row::instance)
          .thenComparingInt(Row::deadline)
          .thenComparingLong(Row::seed);

  private final Path results;

  /** By algorithm, the worst first, and at most one on a network. */
  private final Map<String, List<Row>> worst = new LinkedHashMap<>();

  public WorstCases(Path results, List<Row> rows) {
    this.results = results;
    rows.forEach(this::isNewWorst);
  }

  private boolean isNewWorst(Row row) {
    if (row.gap() <= 0 || row.status().failed()) {
      return false;
    }
    List<Row> kept = worst.computeIfAbsent(row.algorithm(), unused -> new ArrayList<>());
    kept.removeIf(
        old -> old.instance().equals(row.instance()) && WORST_FIRST.compare(row, old) <= 0);
    if (kept.stream().anyMatch(old -> old.instance().equals(row.instance()))) {
      return false;
    }
    kept.add(row);
    kept.sort(WORST_FIRST);
    if (kept.size() > (OURS.contains(row.algorithm()) ? 1 : USERS_NETWORKS)) {
      kept.remove(kept.size() - 1);
    }
    return kept.contains(row);
  }

  private List<Row> rows() {
    return worst.values().stream().flatMap(List::stream).toList();
  }

  void offer(CaseOutcome outcome, Supplier<Network> source) {
    for (int index = 0; index < outcome.rows().size(); index++) {
      Row row = outcome.rows().get(index);
      if (isNewWorst(row) && source.get().size() <= MAX_NODES) {
        keep(row, outcome.schedules().get(index), outcome, source.get());
      }
    }
  }

  /** A run that was made earlier comes with no schedule, but the best may have changed under it. */
  private void keep(Row row, Optional<Schedule> own, CaseOutcome outcome, Network network) {
    if (own.isEmpty() && Files.notExists(folderOf(row).resolve("schedule.csv"))) {
      return;
    }
    own.ifPresent(
        schedule -> ScheduleFiles.write(network, schedule, folderOf(row).resolve("schedule.csv")));
    outcome
        .best()
        .get()
        .ifPresent(
            best -> {
              ScheduleFiles.write(network, best, folderOf(row).resolve("best.csv"));
              NetworkFiles.write(network, folderOf(row).resolve("network.json"));
            });
  }

  /** Removes the runs that a worse one has replaced. */
  public void prune() {
    Set<Path> kept = rows().stream().map(this::folderOf).collect(Collectors.toSet());
    for (Path run : FolderFiles.worstRuns(results)) {
      if (!kept.contains(run)) {
        FolderFiles.removeOurs(FolderFiles.ofWorstRun(run));
        FolderFiles.drafts(run).forEach(Folders::delete);
        Folders.deleteIfEmpty(run);
      }
    }
  }

  /** Takes over the worst runs from the shard that ran each case. */
  void copyFrom(Function<Case, Path> shards) {
    for (Row row : rows()) {
      Path run =
          shards.apply(Rows.subject(row)).resolve(NAME).resolve(Folders.nameOf(folderOf(row)));
      for (Path file : FolderFiles.ofWorstRun(run).keySet()) {
        if (Files.exists(file)) {
          OutputFile.write(
              folderOf(row).resolve(Folders.nameOf(file)),
              out -> out.write(Files.readString(file)));
        }
      }
    }
  }

  /** Each algorithm's worst run. */
  public List<WorstCase> read() {
    return read(worst.values().stream().map(rows -> rows.get(0)).toList());
  }

  /** Every run that was kept. */
  public List<WorstCase> readAll() {
    return read(rows());
  }

  /**
   * Worst first, with both schedules checked again. A run whose files no longer give its row's
   * figures is left out.
   */
  private List<WorstCase> read(List<Row> rows) {
    return rows.stream()
        .sorted(WORST_FIRST)
        .filter(row -> Files.exists(folderOf(row).resolve("network.json")))
        .flatMap(row -> read(row).stream())
        .toList();
  }

  private Optional<WorstCase> read(Row row) {
    Network network = NetworkFiles.read(folderOf(row).resolve("network.json"));
    return schedule(network, row, "schedule.csv", row.score())
        .flatMap(
            own ->
                schedule(network, row, "best.csv", row.best())
                    .map(best -> new WorstCase(row, network, own, best)));
  }

  private Optional<Schedule> schedule(Network network, Row row, String name, int score) {
    GivenSchedule given =
        GivenSchedule.read(folderOf(row).resolve(name), network, ReadOptions.defaults());
    return Objectives.confirmed(given, row.deadline(), score);
  }

  private Path folderOf(Row row) {
    String readable = (row.algorithm() + "-" + row.instance()).replaceAll("[^A-Za-z0-9-]+", "_");
    int unique = (row.algorithm() + "\n" + row.instance() + "\n" + row.seed()).hashCode();
    return results
        .resolve(NAME)
        .resolve(
            readable.substring(0, Math.min(80, readable.length()))
                + Case.suffix(row.deadline())
                + "-"
                + Integer.toHexString(unique));
  }
}
