package qoa.verify;

import java.util.List;
import java.util.Optional;
import qoa.instances.Schedule;
import qoa.verify.internal.experiment.Case;

/** A case's rows with the schedule behind each and the best one; or no rows, and why. */
record CaseOutcome(
    Case subject,
    List<Row> rows,
    List<Optional<Schedule>> schedules,
    Optional<Schedule> best,
    boolean reused,
    boolean unconfirmed,
    String fault) {}
