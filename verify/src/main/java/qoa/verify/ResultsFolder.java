package qoa.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.FolderLock;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.folder.BestSchedules;
import qoa.verify.internal.folder.FolderClaim;
import qoa.verify.internal.folder.FolderRun;
import qoa.verify.internal.folder.Journal;
import qoa.verify.internal.folder.Precedence;
import qoa.verify.internal.folder.ResultsFile;
import qoa.verify.internal.folder.Review;
import qoa.verify.internal.folder.RowSources;
import qoa.verify.internal.folder.ShardMerge;
import qoa.verify.internal.folder.Shards;
import qoa.verify.internal.folder.SummaryFile;
import qoa.verify.internal.folder.WorstCases;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.rows.Tally;

/**
 * The folder of one experiment. Rows reach it as they finish, so a run that is stopped in any way
 * resumes where it was. A later version of qoa may resume it. More networks, deadlines, algorithms
 * or seeds are added to what it has. It refuses a different experiment, and a second run at the
 * same time.
 */
public final class ResultsFolder {

  private final Path folder;
  private final List<String> command;
  private final List<Path> code;

  /**
   * Names a folder, which need not exist.
   *
   * @param command the command line to record
   * @param code files or folders with users' algorithms: a change to one makes a different
   *     experiment
   */
  public ResultsFolder(Path folder, List<String> command, List<Path> code) {
    this.folder = folder;
    this.command = List.copyOf(command);
    this.code = List.copyOf(code);
  }

  /**
   * The rows that a folder holds now. It may have only a {@code results.csv}. A bound that an
   * earlier release could get wrong is replaced by one that needs no proof, with a notice.
   *
   * @throws InputException if some rows are superseded: by those of a shard that has not been
   *     merged, or by a change to the schedule files from which they were made
   */
  public static Results read(Path folder) {
    if (!Files.exists(folder.resolve(ResultsFile.NAME))) {
      throw new InputException(folder, "holds no " + ResultsFile.NAME);
    }
    Map<Case, List<Row>> done = new Journal(folder).read();
    Experiment experiment = Experiment.read(folder).orElseGet(() -> impliedBy(folder, done));
    List<Row> rows = Journal.flat(Review.marked(folder, experiment, done));
    if (!rows.isEmpty() && rows.get(0).objective() != Objectives.of(experiment)) {
      throw new InputException(
          folder,
          "its "
              + ResultsFile.NAME
              + " and its "
              + Experiment.NAME
              + " are of different objectives");
    }
    Precedence.checkLatest(folder);
    RowSources.Check files = new RowSources(folder).check(rows);
    if (!files.changed().isEmpty()) {
      throw new InputException(
          folder,
          files.changes() + "; run the comparison again, which reads them and solves nothing anew");
    }
    return new Results(Tally.of(experiment, rows, files.notices()));
  }

  /** Nothing says which version wrote a table that stands alone, so it may be any. */
  private static Experiment impliedBy(Path folder, Map<Case, List<Row>> done) {
    Map<String, String> rules = new Journal(folder).readRules();
    return new Experiment(
        List.of(),
        done.keySet().stream()
            .map(
                subject ->
                    new Experiment.Entry(
                        subject.instance(),
                        "",
                        rules.getOrDefault(subject.instance(), ""),
                        List.of(subject.deadline()),
                        Map.of(),
                        Map.of()))
            .toList(),
        Map.of(),
        Journal.flat(done).stream().map(Row::algorithm).distinct().toList(),
        List.of(),
        Map.of(),
        new History(List.of(), Optional.empty(), true, Map.of()),
        List.of());
  }

  /** Each algorithm's worst run among a folder's results, where it was kept. */
  public static List<WorstCase> worstCases(Path folder, Results results) {
    return new WorstCases(folder, results.rows()).read();
  }

  /** The same, and for a user's algorithm also its worst runs on a few more networks. */
  public static List<WorstCase> allWorstCases(Path folder, Results results) {
    return new WorstCases(folder, results.rows()).readAll();
  }

  /**
   * Joins the shards in some folders into {@code out}.
   *
   * @throws IncompleteMerge if any is missing, doubled or foreign; nothing is then written
   */
  public static Results merge(List<Path> folders, Path out) {
    return new ShardMerge(folders).into(out, Results::new, IncompleteMerge::new);
  }

  /** The command line of the experiment that the folder holds, if it holds one. */
  public Optional<List<String>> recordedCommand() {
    return Experiment.read(folder).map(Experiment::command);
  }

  /** Removes the results that the folder holds, with their report, and no other file. */
  public void clear() {
    if (recordedCommand().isPresent()) {
      FolderLock.take(folder, false)
          .holding(
              () -> {
                Shards.foldersIn(folder).forEach(ResultsFolder::removeShard);
                FolderFiles.removeOurs(FolderFiles.ofPaper(folder));
                FolderFiles.removeOurs(FolderFiles.ofReport(folder));
                removeRows(folder);
                return folder;
              });
    }
  }

  private static void removeShard(Path shard) {
    if (Files.exists(shard.resolve(Experiment.NAME))) {
      removeRows(shard);
      Precedence.catchUp(shard);
      Folders.delete(shard.resolve(FolderLock.NAME));
      Folders.deleteIfEmpty(shard.resolve(WorstCases.NAME));
      Folders.deleteIfEmpty(shard);
    }
  }

  private static void removeRows(Path folder) {
    new WorstCases(folder, List.of()).prune();
    new BestSchedules(folder).remove();
    RowSources.removeFrom(folder);
    Stream.of(ResultsFile.NAME, SummaryFile.NAME, Experiment.NAME)
        .map(folder::resolve)
        .forEach(Folders::delete);
  }

  /** Makes the runs that the folder lacks. */
  public Results run(Comparison comparison, Comparison.Progress progress) {
    FolderClaim claim = new FolderClaim(comparison.runner, command, code);
    return claim
        .take(folder, false)
        .holding(
            () -> {
              Results results =
                  new Results(
                      new FolderRun(folder, folder, claim.experiment.cases(), claim)
                          .fill(progress::advance));
              SummaryFile.write(folder, claim.experiment, results);
              return results;
            });
  }

  /** Runs what a shard lacks, in a folder of its own below this one. */
  public Results run(Comparison comparison, Shard shard, Comparison.Progress progress) {
    FolderClaim claim = new FolderClaim(comparison.runner, command, code);
    Path own = Shards.folderIn(shard, folder);

    return claim
        .take(folder, true)
        .holding(
            () ->
                claim
                    .take(own, false)
                    .holding(
                        () ->
                            new Results(
                                share(shard, dealingOrder(), claim).fill(progress::advance))));
  }

  /** Claims the folder for a comparison, and returns those of its shards that still lack rows. */
  public List<Shard> unfinishedShards(Comparison comparison, int count) {
    FolderClaim claim = new FolderClaim(comparison.runner, command, code);
    return claim
        .take(folder, true)
        .holding(
            () -> {
              List<Case> order = dealingOrder();
              return IntStream.rangeClosed(1, count)
                  .mapToObj(index -> new Shard(index, count))
                  .filter(
                      shard ->
                          !claim.review.doubtedIn(Shards.folderIn(shard, folder)).isEmpty()
                              || !share(shard, order, claim).isFinished())
                  .toList();
            });
  }

  private List<Case> dealingOrder() {
    return Experiment.read(folder).orElseThrow().dealingOrder();
  }

  private FolderRun share(Shard shard, List<Case> order, FolderClaim claim) {
    return new FolderRun(folder, Shards.folderIn(shard, folder), Shards.share(shard, order), claim);
  }
}
