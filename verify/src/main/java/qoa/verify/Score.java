package qoa.verify;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.heuristic.Proof;
import qoa.heuristic.Settings;
import qoa.instances.Schedule;

/**
 * What one solve showed of a case, under either objective.
 *
 * @param value its checked QoA or latency
 * @param bound no schedule scores better
 * @param schedule empty where only the figures were stored
 * @param reason what its row should say
 */
record Score(
    int value, int bound, Proof proof, Optional<Schedule> schedule, double seconds, String reason) {
  static Score of(Answer answer, Settings settings) {
    return new Score(
        answer.qoa(),
        answer.bound(),
        answer.proof(),
        Optional.of(answer.result().schedule()),
        answer.seconds(),
        Stream.concat(
                answer.isCutShort(settings) ? Stream.of(Row.CUT_SHORT) : Stream.empty(),
                answer.notices().stream())
            .collect(Collectors.joining("; ")));
  }

  static Score of(LatencyAnswer answer) {
    return new Score(
        answer.latency(),
        answer.bound(),
        answer.proof(),
        Optional.of(answer.schedule()),
        answer.seconds(),
        String.join("; ", answer.notices()));
  }

  boolean optimal() {
    return Status.meets(value, bound);
  }

  /** What a stored row says of its case. */
  static Score knownTo(Row row) {
    return new Score(row.best(), row.bound(), row.proof(), Optional.empty(), 0, "");
  }
}
