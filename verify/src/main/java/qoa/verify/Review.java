package qoa.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qoa.heuristic.Proof;
import qoa.instances.Network;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.FileKind;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.run.Code;

/**
 * Finds the cases that qoa 0.1.0 may have got wrong in a results folder, so that they run again.
 */
final class Review {
  /** Where the rows are kept as they were, if any case is taken out. */
  static final String OLD_ROWS = "results-0.1.0.csv";

  private static final Pattern LIKE_A_COMMENT = Pattern.compile("\\s*(#|%|//)");

  private final Comparison comparison;
  private final Function<Experiment, List<Code>> code;
  private final Set<String> notices = new LinkedHashSet<>();

  Review(Comparison comparison, Function<Experiment, List<Code>> code) {
    this.comparison = comparison;
    this.code = code;
  }

  /** What was done, and what was taken on trust. */
  List<String> notices() {
    return List.copyOf(notices);
  }

  /**
   * Takes the cases in doubt out of a folder's rows. Its shards may be in use, so theirs are only
   * noted. Until the caller records the history that this returns, a review can be repeated.
   */
  History mend(Path folder, Experiment recorded) {
    Journal journal = new Journal(folder);
    Map<Case, List<Row>> done = journal.read();
    List<Case> doubted = doubted(recorded, done);
    if (!doubted.isEmpty()) {
      if (Files.notExists(folder.resolve(OLD_ROWS))) {
        ResultsFile.write(folder.resolve(OLD_ROWS), Objective.QOA, Map.of(), flat(done));
      }
      FolderFiles.removeOurs(FolderFiles.ofReport(folder));
      FolderFiles.removeOurs(Map.of(folder.resolve(SummaryFile.NAME), FileKind.SUMMARY));
      doubted.forEach(done::remove);
      journal.replace(recorded, flat(done));
      notices.add(
          doubted.size()
              + " case(s) that qoa 0.1.0 may have got wrong were taken out, to be run again; "
              + folder.resolve(OLD_ROWS)
              + " has its rows");
    }
    Map<String, List<Case>> outdated = new TreeMap<>();
    for (Path entry : Folders.list(folder)) {
      if (Shard.ofFolder(entry).isPresent()) {
        doubtedIn(entry).ifPresent(cases -> outdated.put(Folders.nameOf(entry), cases));
      }
    }
    return new History(recorded.history().versions(), Optional.empty(), outdated);
  }

  /** The cases in doubt in a shard, if it awaits a review. Nothing is changed. */
  Optional<List<Case>> doubtedIn(Path shard) {
    return Experiment.read(shard)
        .filter(recorded -> recorded.history().unreviewed())
        .map(recorded -> doubted(recorded, new Journal(shard).read()));
  }

  private static List<Row> flat(Map<Case, List<Row>> done) {
    return done.values().stream().flatMap(List::stream).toList();
  }

  private List<Case> doubted(Experiment recorded, Map<Case, List<Row>> done) {
    boolean stale = !done.isEmpty() && codeMayHaveChanged(recorded);
    List<Case> doubted = new ArrayList<>();
    done.forEach(
        (subject, rows) -> {
          if (stale
              || comparison
                  .instance(subject.instance())
                  .filter(instance -> isInDoubt(instance, rows))
                  .isPresent()) {
            doubted.add(subject);
          }
        });
    return doubted;
  }

  /** 0.1.0 took no hash of some code, so only the time of its last change can speak for it. */
  private boolean codeMayHaveChanged(Experiment recorded) {
    List<Code> unhashed =
        code.apply(recorded).stream()
            .filter(each -> !recorded.settings().containsKey(each.key()))
            .toList();
    List<Code> touched =
        unhashed.stream()
            .filter(each -> each.touchedAfter(recorded.history().unreviewedSince().orElseThrow()))
            .toList();
    for (Code each : touched.isEmpty() ? unhashed : touched) {
      notices.add(
          "qoa 0.1.0 took no hash of "
              + each.name()
              + (touched.isEmpty()
                  ? "; it is older than run.json, and so is taken to be unchanged"
                  : "; it is newer than run.json, so no row of that run is used"));
    }
    return !touched.isEmpty();
  }

  private boolean isInDoubt(Instance instance, List<Row> rows) {
    Row first = rows.get(0);
    // CP-SAT ran with a step of presolve that can prove a false optimum.
    if (first.proof() == Proof.CPSAT) {
      return true;
    }
    // An unproved answer of a set was reused, with no search.
    if (first.best() < first.bound() && instance.storedAnswer(first.deadline()).isPresent()) {
      return true;
    }
    // A program's output was refused for an extra column, or lost rows that look like comments.
    return rows.stream()
        .filter(row -> comparison.programs().containsKey(row.algorithm()))
        .anyMatch(row -> row.status() == Status.INVALID || hasIdLikeAComment(instance.network()));
  }

  private static boolean hasIdLikeAComment(Network network) {
    return IntStream.range(0, network.size())
        .anyMatch(node -> LIKE_A_COMMENT.matcher(network.id(node)).lookingAt());
  }
}
