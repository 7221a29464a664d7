package qoa.verify.internal.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import qoa.verify.Row;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;

/** Gathers the outcomes of a run as they come, and shows its progress. */
public final class Tally {
  public final Experiment experiment;
  public final List<Row> rows;
  public final List<String> faults = new ArrayList<>();
  public final List<String> notices = new ArrayList<>();
  public int reused;
  public int unconfirmed;

  private final BiConsumer<Integer, Integer> progress;
  private final int total;
  private int done;

  /**
   * Starts from the rows of cases that were done before. Progress is told how many of the total are
   * done.
   */
  public Tally(
      Experiment experiment, List<Row> earlier, int total, BiConsumer<Integer, Integer> progress) {
    this.experiment = experiment;
    rows = new ArrayList<>(earlier);
    this.total = total;
    this.progress = progress;
    done = (int) earlier.stream().map(Rows::subject).distinct().count();
    progress.accept(done, total);
  }

  /** Of rows that were only read. */
  public static Tally of(Experiment experiment, List<Row> rows, List<String> notices) {
    Tally tally = new Tally(experiment, rows, rows.size(), (done, total) -> {});
    tally.notices.addAll(notices);
    return tally;
  }

  public void add(CaseOutcome outcome) {
    rows.addAll(outcome.rows());
    reused += outcome.reused() ? 1 : 0;
    unconfirmed += outcome.unconfirmed() ? 1 : 0;
    if (!outcome.fault().isEmpty()) {
      faults.add(outcome.fault());
    }
    progress.accept(++done, total);
  }

  /** The rows in the experiment's order. */
  public List<Row> sorted() {
    Map<Case, Integer> order = new HashMap<>();
    experiment.cases().forEach(subject -> order.put(subject, order.size()));
    return rows.stream()
        .sorted(
            Comparator.<Row>comparingInt(row -> order.getOrDefault(Rows.subject(row), 0))
                .thenComparingInt(row -> experiment.algorithms().indexOf(row.algorithm()))
                .thenComparingLong(Row::seed))
        .toList();
  }
}
