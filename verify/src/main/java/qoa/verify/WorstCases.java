package qoa.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.OutputFile;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.Folders;

/**
 * Keeps, for each algorithm, the network and both schedules of its worst run, in the folder {@code
 * worst}. Reports draw them, and users can check them.
 */
final class WorstCases {
  static final String NAME = "worst";
  private static final int MAX_NODES = 5_000;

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
  private final Map<String, Row> worst = new LinkedHashMap<>();

  WorstCases(Path results, List<Row> rows) {
    this.results = results;
    rows.forEach(this::isNewWorst);
  }

  private boolean isNewWorst(Row row) {
    return row.gap() > 0
        && !row.status().failed()
        && worst
            .merge(
                row.algorithm(),
                row,
                (old, next) -> WORST_FIRST.compare(next, old) < 0 ? next : old)
            .equals(row);
  }

  void offer(CaseOutcome outcome, Supplier<Network> source) {
    for (int index = 0; index < outcome.rows().size(); index++) {
      Row row = outcome.rows().get(index);
      if (isNewWorst(row) && source.get().size() <= MAX_NODES) {
        ScheduleFiles.write(
            source.get(),
            outcome.schedules().get(index).orElseThrow(),
            folderOf(row).resolve("schedule.csv"));
        ScheduleFiles.write(
            source.get(), outcome.best().orElseThrow(), folderOf(row).resolve("best.csv"));
        NetworkFiles.write(source.get(), folderOf(row).resolve("network.json"));
      }
    }
  }

  /** Removes the runs that a worse one has replaced. */
  void prune() {
    Set<Path> kept = worst.values().stream().map(this::folderOf).collect(Collectors.toSet());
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
    for (Row row : worst.values()) {
      Path run = shards.apply(row.subject()).resolve(NAME).resolve(Folders.nameOf(folderOf(row)));
      for (Path file : FolderFiles.ofWorstRun(run).keySet()) {
        if (Files.exists(file)) {
          OutputFile.write(
              folderOf(row).resolve(Folders.nameOf(file)),
              out -> out.write(Files.readString(file)));
        }
      }
    }
  }

  /** The runs that were kept, worst first, with both schedules checked again. */
  List<WorstCase> read() {
    return worst.values().stream()
        .sorted(WORST_FIRST)
        .filter(row -> Files.exists(folderOf(row).resolve("network.json")))
        .map(
            row -> {
              Network network = NetworkFiles.read(folderOf(row).resolve("network.json"));
              return new WorstCase(
                  row,
                  network,
                  schedule(network, row, "schedule.csv", row.qoa()),
                  schedule(network, row, "best.csv", row.best()));
            })
        .toList();
  }

  private Schedule schedule(Network network, Row row, String name, int qoa) {
    Path file = folderOf(row).resolve(name);
    Verdict verdict =
        Checker.check(
            network, row.deadline(), ScheduleFiles.read(file, network, ReadOptions.defaults()));
    if (!verdict.valid() || verdict.qoa() != qoa) {
      throw new InputException(
          file, "is not a valid schedule with the QoA of " + qoa + " that the results give");
    }
    return verdict.schedule();
  }

  private Path folderOf(Row row) {
    String readable = (row.algorithm() + "-" + row.instance()).replaceAll("[^A-Za-z0-9-]+", "_");
    int unique = (row.algorithm() + "\n" + row.instance() + "\n" + row.seed()).hashCode();
    return results
        .resolve(NAME)
        .resolve(
            readable.substring(0, Math.min(80, readable.length()))
                + "-d"
                + row.deadline()
                + "-"
                + Integer.toHexString(unique));
  }
}
