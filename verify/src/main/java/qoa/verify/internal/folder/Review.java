package qoa.verify.internal.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.verify.Objective;
import qoa.verify.Row;
import qoa.verify.Status;
import qoa.verify.internal.comparison.ComparisonRunner;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.FileKind;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.files.Folders;
import qoa.verify.internal.inputs.InputNetwork;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.rows.Rows;
import qoa.verify.internal.run.Code;
import qoa.verify.internal.schedule.TreeSchedules;

/**
 * Finds the cases that an earlier release may have got wrong in a results folder, so that they run
 * again. What cannot run them gets their rows without the bounds that are in doubt.
 */
public final class Review {
  private static final Pattern LIKE_A_COMMENT = Pattern.compile("\\s*(#|%|//)");

  private final ComparisonRunner comparison;
  private final Function<Experiment, List<Code>> code;
  private final Set<String> notices = new LinkedHashSet<>();

  Review(ComparisonRunner comparison, Function<Experiment, List<Code>> code) {
    this.comparison = comparison;
    this.code = code;
  }

  /** What was done, and what was taken on trust. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /**
   * Takes the cases in doubt out of a folder's rows. Its shards may be in use, so theirs are only
   * noted. Until the caller records the history that this returns, a review can be repeated.
   */
  History mend(Path folder, Experiment recorded) {
    History history = recorded.history();
    if (!history.unreviewed() && !recorded.hasWeights()) {
      return history;
    }
    Journal journal = new Journal(folder);
    Map<Case, List<Row>> done = journal.read();
    List<Case> doubted = doubted(folder, recorded, done);
    if (!doubted.isEmpty()) {
      String release = history.unreviewed() ? History.FIRST_RELEASE : History.SECOND_RELEASE;
      Path kept = journal.keepAsOf(release);
      FolderFiles.removeOurs(FolderFiles.ofReport(folder));
      FolderFiles.removeOurs(Map.of(folder.resolve(SummaryFile.NAME), FileKind.SUMMARY));
      doubted.forEach(done::remove);
      journal.replace(recorded, Journal.flat(done));
      notices.add(
          doubted.size()
              + " case(s) that qoa "
              + release
              + " may have got wrong were taken out, to be run again; "
              + kept
              + " has its rows");
    }
    return new History(
        history.versions(),
        Optional.empty(),
        false,
        history.unreviewed() ? outdatedBelow(folder) : history.outdated());
  }

  /** Only a run can tell which rows of 0.1.0 are in doubt, so a merge needs a note of them. */
  private Map<String, List<Case>> outdatedBelow(Path folder) {
    Map<String, List<Case>> outdated = new TreeMap<>();
    for (Path shard : Shards.foldersIn(folder)) {
      if (Experiment.read(shard).filter(its -> its.history().unreviewed()).isPresent()) {
        outdated.put(Folders.nameOf(shard), doubtedIn(shard));
      }
    }
    return outdated;
  }

  /** The cases in doubt in a shard. Nothing is changed. */
  public List<Case> doubtedIn(Path shard) {
    return Experiment.read(shard)
        .map(recorded -> doubted(shard, recorded, new Journal(shard).read()))
        .orElse(List.of());
  }

  private List<Case> doubted(Path folder, Experiment recorded, Map<Case, List<Row>> done) {
    boolean first = recorded.history().unreviewed();
    boolean stale = first && !done.isEmpty() && codeMayHaveChanged(recorded);
    List<Case> doubted = new ArrayList<>();
    marked(folder, recorded, done)
        .forEach(
            (subject, rows) -> {
              if (stale
                  || rows.stream().anyMatch(Rows::isInDoubt)
                  || (first
                      && comparison
                          .instance(subject.instance())
                          .filter(instance -> isInDoubt(instance, rows))
                          .isPresent())) {
                doubted.add(subject);
              }
            });
    return doubted;
  }

  /**
   * The rows of a folder, with each bound of 0.2.0 on a weighted network replaced unless a
   * certificate backs it. A row that has lost a bound says so in its reason.
   */
  public static Map<Case, List<Row>> marked(
      Path folder, Experiment recorded, Map<Case, List<Row>> done) {
    Map<Case, List<Row>> marked = new LinkedHashMap<>(done);
    if (recorded.history().boundsInDoubt()) {
      Map<String, Long> totals = new HashMap<>();
      recorded
          .networks()
          .forEach(entry -> entry.totalWeight().ifPresent(sum -> totals.put(entry.name(), sum)));
      marked.replaceAll(
          (subject, rows) -> {
            Long total = totals.get(subject.instance());
            return total == null
                ? rows
                : rows.stream().map(row -> marked(folder, row, total)).toList();
          });
    }
    return marked;
  }

  private static Row marked(Path folder, Row row, long totalWeight) {
    boolean qoa = row.objective() == Objective.QOA;
    boolean certified = row.proof() == Proof.CERTIFICATE;
    // Nothing records what the bound on a tree rested on. For latency its search had no weights.
    String reason = qoa ? TreeSchedules.withoutClaim(row.reason()) : row.reason();
    if (Rows.isInDoubt(row) || (certified && reason.equals(row.reason()))) {
      return row;
    }
    if (qoa && (totalWeight < row.best() || totalWeight > Integer.MAX_VALUE)) {
      throw new InputException(
          folder.resolve(ResultsFile.NAME),
          Rows.subject(row)
              + " has the best "
              + row.best()
              + " and the total weight "
              + totalWeight
              + ", which cannot both be right");
    }
    int bound = certified ? row.bound() : qoa ? (int) totalWeight : 0;
    return new Row(
        row.instance(),
        row.deadline(),
        row.algorithm(),
        row.seed(),
        row.score(),
        row.best(),
        bound,
        row.status().failed() ? row.status() : Objectives.status(row.score(), bound),
        row.seconds(),
        certified ? Proof.CERTIFICATE : Proof.NONE,
        Rows.IN_DOUBT + (reason.isEmpty() ? "" : "; " + reason));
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

  private boolean isInDoubt(InputNetwork instance, List<Row> rows) {
    Row first = rows.get(0);
    // CP-SAT ran with a step of presolve that can prove a false optimum.
    if (first.proof() == Proof.CPSAT) {
      return true;
    }
    // An unproved answer of a set was reused, with no search.
    if (!first.optimumProved() && instance.storedAnswer(first.deadline()).isPresent()) {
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
