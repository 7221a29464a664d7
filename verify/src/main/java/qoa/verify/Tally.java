package qoa.verify;

import java.util.ArrayList;
import java.util.List;

/** Gathers the outcomes of a run as they come, and shows its progress. */
final class Tally {
  final List<Row> rows;
  final List<String> faults = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  int reused;
  int unconfirmed;

  private final Comparison.Progress progress;
  private final int total;
  private int done;

  /** Starts from the rows of cases that were done before. */
  Tally(List<Row> earlier, int total, Comparison.Progress progress) {
    rows = new ArrayList<>(earlier);
    this.total = total;
    this.progress = progress;
    done = (int) earlier.stream().map(Row::subject).distinct().count();
    progress.advance(done, total);
  }

  void add(Comparison.Outcome outcome) {
    rows.addAll(outcome.rows());
    reused += outcome.reused() ? 1 : 0;
    unconfirmed += outcome.unconfirmed() ? 1 : 0;
    if (!outcome.fault().isEmpty()) {
      faults.add(outcome.fault());
    }
    progress.advance(++done, total);
  }
}
