package qoa.verify.internal.schedule;

import java.util.List;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.check.Verdict;
import qoa.verify.check.Violation;

/**
 * What the checker made of a schedule, with what else its author should know.
 *
 * @param deadline at which it was checked; where latency is scored, its latency
 * @param leftOut the ids of the reachable sources that it had to collect, and does not
 * @param remarks the likely cause of a rejection, or what was assumed
 */
public record Judgement(int deadline, Verdict verdict, List<String> leftOut, List<String> remarks) {
  Judgement with(List<String> more) {
    return new Judgement(
        deadline, verdict, leftOut, Stream.concat(remarks.stream(), more.stream()).toList());
  }

  public boolean accepted() {
    return verdict.valid() && leftOut.isEmpty();
  }

  /** A line for each reason to reject it. */
  public List<String> faults() {
    if (leftOut.isEmpty()) {
      return verdict.violations().stream().map(Violation::toString).toList();
    }
    return List.of(
        "left-out: it does not collect "
            + leftOut.size()
            + " reachable source(s), such as "
            + InputException.quote(leftOut.get(0)));
  }
}
