package qoa.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qoa.heuristic.Proof;
import qoa.instances.format.TableWriter;

/** The rows of a comparison, with all that kept it from having more. */
public final class Results {
  private final Experiment experiment;
  private final List<Row> rows;
  private final List<Row> cases;
  private final List<String> faults;
  private final List<String> reviewed;
  private final int reused;
  private final int unconfirmed;

  Results(Experiment experiment, List<Row> rows) {
    this(experiment, new Tally(rows, rows.size(), Comparison.Progress.NONE));
  }

  Results(Experiment experiment, Tally tally) {
    this.experiment = experiment;
    rows = experiment.sorted(tally.rows);
    Map<Case, Row> first = new LinkedHashMap<>();
    this.rows.forEach(row -> first.putIfAbsent(row.subject(), row));
    cases = List.copyOf(first.values());
    faults = List.copyOf(tally.faults);
    reviewed = List.copyOf(tally.notices);
    reused = tally.reused;
    unconfirmed = tally.unconfirmed;
  }

  /** By network, deadline, algorithm and seed, in the order in which those were given. */
  public List<Row> rows() {
    return rows;
  }

  /** A line for each network that could not be read. */
  public List<String> unreadable() {
    return List.copyOf(experiment.unreadable().values());
  }

  /** A line for each case that has no rows because we failed on it. */
  public List<String> faults() {
    return faults;
  }

  /**
   * What the reader of these rows should be told: what became of an earlier version's rows, and
   * each distinct notice about the output of a program whose run did not fail.
   */
  public List<String> notices() {
    List<String> notices = new ArrayList<>(reviewed);
    Review.warning(experiment, rows).ifPresent(notices::add);
    rows.stream()
        .filter(
            row ->
                !row.status().failed()
                    && !row.reason().isEmpty()
                    && !row.reason().equals(Row.CUT_SHORT))
        .collect(
            Collectors.groupingBy(
                row -> List.of(row.algorithm(), row.reason()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            alike ->
                notices.add(
                    alike.get(0).algorithm()
                        + " on "
                        + alike.get(0).subject()
                        + (alike.size() > 1
                            ? ", and in " + (alike.size() - 1) + " more run(s)"
                            : "")
                        + ": "
                        + alike.get(0).reason()));
    return notices;
  }

  /** How many cases of this run took their optimum from a set's stored answers. */
  public int reusedAnswers() {
    return reused;
  }

  /** How many cases of this run the cross-check refused, or could not prove in time. */
  public int unconfirmed() {
    return unconfirmed;
  }

  /** The command line that was recorded with the rows. */
  public List<String> command() {
    return experiment.command();
  }

  /** One row of each case, for what holds of the case as a whole: best, bound and proof. */
  public List<Row> cases() {
    return cases;
  }

  /** The rows summed up for each algorithm. */
  public List<Summary> summaries() {
    Map<String, List<Row>> byAlgorithm =
        rows.stream()
            .collect(
                Collectors.groupingBy(Row::algorithm, LinkedHashMap::new, Collectors.toList()));
    return byAlgorithm.values().stream().map(Summary::of).toList();
  }

  /** The number of cases whose optimum is proved. */
  public int provedCount() {
    return (int) cases.stream().filter(row -> row.best() == row.bound()).count();
  }

  /** The number of cases whose optimum the checker confirmed from a certificate. */
  public int certifiedCount() {
    return (int)
        cases.stream()
            .filter(row -> row.best() == row.bound() && row.proof() == Proof.CERTIFICATE)
            .count();
  }

  /** Says how many optima are proved and how many certified, and what is missing. */
  public String proofSentence() {
    long networks = cases.stream().map(Row::instance).distinct().count();
    String sentence =
        provedCount()
            + " of "
            + cases.size()
            + " optima proved, "
            + certifiedCount()
            + " of them certified, on "
            + networks
            + (networks == 1 ? " network." : " networks.");
    int missing = experiment.cases().size() - cases.size();
    return sentence
        + (provedCount() < cases.size()
            ? " Where none is proved, a gap is to the best schedule known."
            : "")
        + (missing > 0 ? " " + missing + " more case(s) have no rows." : "")
        + (experiment.unreadable().isEmpty()
            ? ""
            : " " + experiment.unreadable().size() + " network(s) could not be read.");
  }

  Experiment experiment() {
    return experiment;
  }

  void writeSummary(Path file) {
    List<List<Object>> lines = new ArrayList<>();
    for (Summary summary : summaries()) {
      Mean gap = summary.gap();
      lines.add(
          List.of(
              summary.algorithm(),
              summary.runs(),
              gap.count(),
              ResultsFile.decimal(gap.value()),
              gap.hasInterval() ? ResultsFile.decimal(summary.gapLow()) : "",
              gap.hasInterval() ? ResultsFile.decimal(summary.gapHigh()) : "",
              ResultsFile.decimal(summary.worstGap()),
              ResultsFile.decimal(summary.gapMax()),
              summary.optimal(),
              summary.failed(),
              ResultsFile.decimal(summary.seconds()),
              cases.size(),
              provedCount(),
              certifiedCount(),
              experiment.cases().size() - cases.size(),
              experiment.unreadable().size(),
              1));
    }
    TableWriter.write(
        file,
        List.of(
            "algorithm",
            "runs",
            "networks",
            "mean_gap",
            "mean_gap_low",
            "mean_gap_high",
            "worst_gap",
            "mean_gap_max",
            "optimal",
            "failed",
            "mean_seconds",
            "cases",
            "cases_proved",
            "cases_certified",
            "cases_missing",
            "networks_unreadable",
            "format"),
        lines);
  }
}
