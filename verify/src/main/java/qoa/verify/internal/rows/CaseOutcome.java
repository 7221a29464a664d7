package qoa.verify.internal.rows;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import qoa.instances.Schedule;
import qoa.verify.Row;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.FileState;

/**
 * All of a case's rows, or only those that it had before, and why.
 *
 * @param schedules the schedule behind each row that was made just now and did not fail
 * @param best the best schedule. Unless it is new, it takes a search to find again, and may be
 *     lost.
 * @param newBest whether the best schedule was found just now
 * @param reused whether the optimum came from the network's set
 * @param files by {@link Rows#run}, the file of each schedule, as it was before any was read
 */
public record CaseOutcome(
    Case subject,
    List<Row> rows,
    List<Optional<Schedule>> schedules,
    Supplier<Optional<Schedule>> best,
    boolean newBest,
    boolean reused,
    boolean unconfirmed,
    String fault,
    Map<List<Object>, FileState> files) {
  public static CaseOutcome ofFault(Case subject, List<Row> earlier, String fault) {
    return new CaseOutcome(
        subject,
        earlier,
        Collections.nCopies(earlier.size(), Optional.empty()),
        Optional::empty,
        false,
        false,
        false,
        fault,
        Map.of());
  }

  public CaseOutcome withBest(Supplier<Optional<Schedule>> other) {
    return new CaseOutcome(
        subject, rows, schedules, other, newBest, reused, unconfirmed, fault, files);
  }
}
