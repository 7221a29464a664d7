package qoa.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Gathers the outcomes of a run as they come, and shows its progress. */
final class Tally {
  final List<Row> rows;
  final List<String> faults = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  int reused;
  int unconfirmed;

  private final BiConsumer<Integer, Integer> progress;
  private final int total;
  private int done;

  /**
   * Starts from the rows of cases that were done before. Progress is told how many of the total are
   * done.
   */
  Tally(List<Row> earlier, int total, BiConsumer<Integer, Integer> progress) {
    rows = new ArrayList<>(earlier);
    this.total = total;
    this.progress = progress;
    done = (int) earlier.stream().map(Row::subject).distinct().count();
    progress.accept(done, total);
  }

  /** Of rows that were only read. */
  static Tally of(List<Row> rows, List<String> notices) {
    Tally tally = new Tally(rows, rows.size(), (done, total) -> {});
    tally.notices.addAll(notices);
    return tally;
  }

  void add(CaseOutcome outcome) {
    rows.addAll(outcome.rows());
    reused += outcome.reused() ? 1 : 0;
    unconfirmed += outcome.unconfirmed() ? 1 : 0;
    if (!outcome.fault().isEmpty()) {
      faults.add(outcome.fault());
    }
    progress.accept(++done, total);
  }
}
