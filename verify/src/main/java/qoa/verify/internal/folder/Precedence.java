package qoa.verify.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import qoa.instances.InputException;
import qoa.instances.format.OutputFile;
import qoa.verify.Row;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.FileState;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.rows.Rows;

/**
 * Says which rows are the later, where a results folder and one of its shards both have a case.
 *
 * <p>A shard starts from the folder's rows, so its own are the later, until the folder is run as a
 * whole. That run leaves a mark in each shard, which holds while the shard's rows stay as they are.
 * No clock is trusted, and no shard loses its work to a run that is then stopped.
 */
public final class Precedence {
  private static final String MARK = ".qoa-overtaken";

  final Path top;
  final Optional<Experiment> recorded;
  private final Map<Case, List<Row>> rows;

  Precedence(Path top) {
    this.top = top;
    recorded = Experiment.read(top);
    rows = recorded.map(experiment -> rowsOf(top, experiment)).orElse(Map.of());
  }

  /** The folder that holds a shard. */
  static Path above(Path shard) {
    return shard.toAbsolutePath().normalize().resolveSibling("");
  }

  /** A table that is damaged takes precedence over nothing, so a merge can restore it. */
  private static Map<Case, List<Row>> rowsOf(Path folder, Experiment experiment) {
    try {
      return Review.marked(folder, experiment, new Journal(folder).read());
    } catch (InputException damaged) {
      return Map.of();
    }
  }

  /** Records that the folder above has rows that are later than a shard's. */
  static void overtake(Path shard) {
    if (Files.exists(shard.resolve(ResultsFile.NAME)) && !isOvertaken(shard)) {
      OutputFile.write(shard.resolve(MARK), hashOfRows(shard));
    }
  }

  /** Records that a shard has taken over those rows. */
  public static void catchUp(Path shard) {
    Folders.delete(shard.resolve(MARK));
  }

  private static String hashOfRows(Path shard) {
    return FileState.of(shard.resolve(ResultsFile.NAME)).hash();
  }

  private static boolean isOvertaken(Path shard) {
    Path mark = shard.resolve(MARK);
    try {
      return Files.exists(mark) && Files.readString(mark, ISO_8859_1).equals(hashOfRows(shard));
    } catch (IOException e) {
      throw InputException.cannot("read", mark, e);
    }
  }

  /** The cases that a review of the folder found wrong in a shard by 0.1.0, if it has seen it. */
  Optional<List<Case>> outdated(Path shard, Experiment its) {
    return recorded
        .filter(unused -> its.history().unreviewed())
        .map(above -> above.history().outdated().get(Folders.nameOf(shard)));
  }

  private boolean covers(Experiment its) {
    return recorded.filter(above -> above.differenceFrom(its).isEmpty()).isPresent();
  }

  /** The folder's rows of those cases in which they supersede a shard's. */
  Map<Case, List<Row>> over(Path shard, Experiment its, Map<Case, List<Row>> own) {
    Map<Case, List<Row>> later = new LinkedHashMap<>();
    if (covers(its)) {
      boolean overtaken = isOvertaken(shard);
      own.forEach(
          (subject, theirs) -> {
            List<Row> ours = rows.getOrDefault(subject, List.of());
            boolean mended = isInDoubt(theirs) && !isInDoubt(ours);
            if (ours.size() > theirs.size()
                || (ours.size() == theirs.size() && (overtaken || mended))) {
              later.put(subject, ours);
            }
          });
    }
    return later;
  }

  private static boolean isInDoubt(List<Row> rows) {
    return rows.stream().anyMatch(Rows::isInDoubt);
  }

  /**
   * The cases of a shard by an early release for which the two have read different schedule files.
   * Nothing says which was read later.
   */
  List<Case> disputed(Experiment its, Map<Case, List<Row>> own) {
    if (!its.history().isOfEarlyReleases() || !covers(its)) {
      return List.of();
    }
    return own.keySet().stream()
        .filter(
            subject ->
                differ(
                    subject,
                    own,
                    (ours, theirs) ->
                        its.settings().containsKey(Experiment.SCHEDULES_OF + ours.algorithm())
                            && !Rows.outcome(ours).equals(Rows.outcome(theirs))))
        .toList();
  }

  private boolean differ(Case subject, Map<Case, List<Row>> own, BiPredicate<Row, Row> test) {
    Map<List<Object>, Row> theirs =
        own.getOrDefault(subject, List.of()).stream()
            .collect(Collectors.toMap(Rows::run, row -> row, (first, second) -> second));
    return rows.getOrDefault(subject, List.of()).stream()
        .anyMatch(
            row -> theirs.containsKey(Rows.run(row)) && test.test(row, theirs.get(Rows.run(row))));
  }

  private static boolean differInFigures(Row one, Row other) {
    return !Rows.outcome(one).equals(Rows.outcome(other))
        || one.best() != other.best()
        || one.bound() != other.bound();
  }

  /**
   * Refuses a folder in which a shard has replaced some rows, or a shard in which the folder has.
   *
   * @throws InputException with the command that brings it up to date
   */
  public static void checkLatest(Path folder) {
    if (Shards.ofFolder(folder.toAbsolutePath().normalize()).isPresent()) {
      new Precedence(above(folder)).check(folder, false);
    }
    List<Path> shards = Shards.foldersIn(folder);
    if (!shards.isEmpty()) {
      Precedence precedence = new Precedence(folder);
      shards.forEach(shard -> precedence.check(shard, true));
    }
  }

  private void check(Path shard, boolean ofTop) {
    Optional<Experiment> found = Experiment.read(shard).filter(this::covers);
    if (found.isEmpty()) {
      return;
    }
    Experiment its = found.get();
    Map<Case, List<Row>> own = new LinkedHashMap<>(rowsOf(shard, its));
    outdated(shard, its).ifPresent(cases -> cases.forEach(own::remove));
    Map<Case, List<Row>> later = over(shard, its, own);
    List<Case> disputed = disputed(its, own);
    for (Map.Entry<Case, List<Row>> entry : own.entrySet()) {
      Case subject = entry.getKey();
      // An early release may have made the same runs twice, and either result is then as good.
      boolean shardIsLater =
          !later.containsKey(subject)
              && (!its.history().isOfEarlyReleases()
                  || disputed.contains(subject)
                  || entry.getValue().size() > rows.getOrDefault(subject, List.of()).size());
      if ((ofTop ? shardIsLater : later.containsKey(subject))
          && differ(subject, own, Precedence::differInFigures)) {
        throw new InputException(
            (ofTop ? top : shard).resolve(ResultsFile.NAME),
            "its rows of "
                + subject
                + " are superseded by those in "
                + (ofTop
                    ? shard + "; run 'qoa merge', or the comparison with no --shard"
                    : top + "; use that folder"));
      }
    }
  }
}
