package qoa.verify;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import qoa.instances.Schedule;
import qoa.verify.internal.experiment.Case;

/**
 * A case's rows with the schedule behind each and the best one; or no rows, and why. The best one
 * may take a search to find again, and may be lost.
 */
record CaseOutcome(
    Case subject,
    List<Row> rows,
    List<Optional<Schedule>> schedules,
    Supplier<Optional<Schedule>> best,
    boolean reused,
    boolean unconfirmed,
    String fault) {}
