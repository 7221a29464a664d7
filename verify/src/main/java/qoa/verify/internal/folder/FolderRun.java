package qoa.verify.internal.folder;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import qoa.heuristic.Algorithm;
import qoa.instances.Schedule;
import qoa.verify.Row;
import qoa.verify.internal.comparison.ComparisonRunner;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.FileState;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.files.FileKind;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.internal.inputs.InputNetwork;
import qoa.verify.internal.rows.CaseOutcome;
import qoa.verify.internal.rows.Rows;
import qoa.verify.internal.rows.Tally;
import qoa.verify.internal.schedule.TreeSchedules;

/**
 * Brings the rows of a claimed folder, or of one of its shards, up to its experiment. At every
 * moment the file holds each run that is done, with the best and the bound that its case has then.
 */
public final class FolderRun {
  private final Path top;
  private final Path folder;
  private final ComparisonRunner comparison;
  private final Experiment experiment;

  private final Review review;
  private final List<Case> cases;
  private final Journal journal;
  private final RowSources sources;
  private final Map<Case, List<Row>> done;
  private final List<String> notices = new ArrayList<>();

  /** Reads the rows that some cases have in a folder, which is the top one or a shard below it. */
  public FolderRun(Path top, Path folder, List<Case> cases, FolderClaim claim) {
    this.top = top;
    this.folder = folder;
    this.cases = cases;
    comparison = claim.comparison;
    experiment = claim.experiment;
    review = claim.review;
    journal = new Journal(folder);
    sources = new RowSources(folder);
    done = usable(journal);
  }

  private Map<Case, List<Row>> usable(Journal from) {
    Map<Case, List<Row>> rows = from.read();
    rows.keySet().retainAll(new HashSet<>(cases));
    rows.values().removeIf(its -> !Journal.arePartOf(experiment, its));
    return rows;
  }

  /** Whether a run would change nothing. It writes nothing. */
  public boolean isFinished() {
    if (!lacking().isEmpty()) {
      return false;
    }
    List<CaseOutcome> changed = new ArrayList<>();
    comparison.readFiles(
        done,
        this::stands,
        outcome -> {
          if (!outcome.fault().isEmpty()
              || !outcome.rows().equals(done.get(outcome.subject()))
              || outcome.rows().stream()
                  .anyMatch(row -> !fileOf(row, outcome).equals(sources.of(row)))) {
            changed.add(outcome);
          }
        });
    return changed.isEmpty();
  }

  private List<Case> lacking() {
    return cases.stream()
        .filter(subject -> !Journal.isWhole(experiment, done.getOrDefault(subject, List.of())))
        .toList();
  }

  public Tally fill(BiConsumer<Integer, Integer> progress) {
    List<String> reviewed = review.notices();
    if (!folder.equals(top)) {
      adopt();
    }
    Set<String> inFiles =
        comparison.inFiles().stream().map(Algorithm::name).collect(Collectors.toSet());
    int kept = rows().size();
    boolean extended = lacking().stream().anyMatch(done::containsKey);
    if (!lacking().isEmpty()) {
      removeSummaries();
    }
    WorstCases worst =
        new WorstCases(
            folder, rows().stream().filter(row -> !inFiles.contains(row.algorithm())).toList());
    readFiles(worst, inFiles);
    journal.replace(experiment, rows());
    if (folder.equals(top)) {
      // No shard runs while the top folder does.
      Shards.foldersIn(top).forEach(Precedence::overtake);
    } else {
      Precedence.catchUp(folder);
    }
    List<Case> lacking = lacking();
    Set<Case> open = new HashSet<>(lacking);
    Tally tally =
        new Tally(
            experiment,
            rows().stream().filter(row -> !open.contains(Rows.subject(row))).toList(),
            cases.size(),
            progress);
    comparison.run(
        lacking,
        done,
        outcome -> {
          offer(outcome, worst);
          save(outcome);
          tally.add(outcome);
        });
    tally.notices.addAll(reviewed);
    tally.notices.addAll(notices);
    if (extended) {
      tally.notices.add(
          kept
              + " run(s) were done already, and are kept with their optima; "
              + (tally.rows.size() - kept)
              + " were added");
    }
    journal.replace(experiment, tally.sorted());
    sources.keepOnly(tally.sorted());
    worst.prune();
    return tally;
  }

  private List<Row> rows() {
    return Journal.flat(done);
  }

  /** A shard goes on from the rows above it, which a whole run or a merge left there. */
  private void adopt() {
    Map<Case, List<Row>> above = usable(new Journal(top));
    Set<Case> later = new Precedence(top).over(folder, experiment, done).keySet();
    above.keySet().removeIf(subject -> done.containsKey(subject) && !later.contains(subject));
    if (!above.isEmpty()) {
      sources.add(Journal.flat(above), new RowSources(top)::of);
      done.putAll(above);
      new WorstCases(folder, rows()).copyFrom(subject -> above.containsKey(subject) ? top : folder);
    }
  }

  private static Optional<FileState> fileOf(Row row, CaseOutcome outcome) {
    return Optional.ofNullable(outcome.files().get(Rows.run(row)));
  }

  /** A second search for the slots of the same tree could end with another score. */
  private boolean stands(Row row, FileState now) {
    return wasSearched(row) && sources.vouchFor(row, now);
  }

  private static boolean wasSearched(Row row) {
    return !row.status().failed() && TreeSchedules.wereSearched(row.reason());
  }

  /** Schedules in files may have changed or turned up, so they are always looked at again. */
  private void readFiles(WorstCases worst, Set<String> inFiles) {
    List<Row> replaced = new ArrayList<>();
    List<Row> unhashed = new ArrayList<>();
    comparison.readFiles(
        done,
        this::stands,
        outcome -> {
          // After a fault the files' rows go, and the run that follows meets the fault again.
          List<Row> rows =
              outcome.rows().stream()
                  .filter(row -> outcome.fault().isEmpty() || !inFiles.contains(row.algorithm()))
                  .toList();
          if (outcome.fault().isEmpty()) {
            offer(outcome, worst);
          }
          Set<List<Object>> now = rows.stream().map(Rows::outcome).collect(Collectors.toSet());
          for (Row old : requireNonNull(done.put(outcome.subject(), rows))) {
            if (!now.contains(Rows.outcome(old))) {
              (sources.of(old).isEmpty() ? unhashed : replaced).add(old);
            }
          }
          sources.add(rows, row -> fileOf(row, outcome));
        });
    if (!replaced.isEmpty()) {
      notices.add(
          replaced.size() + " row(s) were replaced, since their schedules in files have changed");
    }
    if (!unhashed.isEmpty()) {
      notices.add(
          unhashed.size()
              + " row(s) had no hash of their schedule files, and were replaced by what the files give now"
              + (Files.exists(folder.resolve(ResultsFile.NAME))
                  ? "; " + journal.keepAsOf(History.SECOND_RELEASE) + " has the rows as they were"
                  : ""));
    }
    if (!replaced.isEmpty() || !unhashed.isEmpty()) {
      removeSummaries();
    }
  }

  /** What was drawn from the rows as they were must not outlive them. */
  private void removeSummaries() {
    if (Files.exists(top.resolve(SummaryFile.NAME)) || Files.exists(top.resolve("report.html"))) {
      Map<Path, FileKind> drawn = new HashMap<>(FolderFiles.ofReport(top));
      drawn.keySet().removeAll(FolderFiles.ofPaper(top).keySet());
      FolderFiles.removeOurs(drawn);
      FolderFiles.removeOurs(Map.of(top.resolve(SummaryFile.NAME), FileKind.SUMMARY));
    }
  }

  private void offer(CaseOutcome outcome, WorstCases worst) {
    InputNetwork instance = comparison.instance(outcome.subject().instance()).orElseThrow();
    BestSchedules own = new BestSchedules(folder);
    Supplier<Optional<Schedule>> found =
        () -> {
          Optional<Schedule> best = outcome.best().get();
          best.ifPresent(schedule -> own.add(instance, outcome.subject().deadline(), schedule));
          return best;
        };
    if (outcome.newBest()) {
      Optional<Schedule> best = found.get();
      worst.offer(outcome.withBest(() -> best), instance::network);
    } else {
      worst.offer(
          outcome.withBest(
              () ->
                  own.find(instance, outcome.rows().get(0))
                      .or(() -> new BestSchedules(top).find(instance, outcome.rows().get(0)))
                      .or(found)),
          instance::network);
    }
  }

  /** New rows are appended, unless they have changed the best or the bound of the old. */
  private void save(CaseOutcome outcome) {
    Set<Row> earlier = new HashSet<>(done.getOrDefault(outcome.subject(), List.of()));
    done.put(outcome.subject(), outcome.rows());
    Set<List<Object>> old = earlier.stream().map(Rows::run).collect(Collectors.toSet());
    sources.add(
        outcome.rows().stream().filter(row -> !old.contains(Rows.run(row))).toList(),
        row -> fileOf(row, outcome));
    if (new HashSet<>(outcome.rows()).containsAll(earlier)) {
      journal.append(outcome.rows().stream().filter(row -> !earlier.contains(row)).toList());
    } else {
      journal.replace(experiment, rows());
    }
  }
}
