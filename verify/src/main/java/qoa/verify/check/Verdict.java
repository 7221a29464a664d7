package qoa.verify.check;

import java.util.List;
import qoa.instances.Schedule;

/**
 * What the checker found.
 *
 * @param qoa the weight of the participating sources, which is their number if there are no
 *     weights; 0 if the schedule is not valid
 * @param violations every broken rule
 * @param schedule the schedule as it was understood, by node number
 */
public record Verdict(int qoa, List<Violation> violations, Schedule schedule) {
  /** Copies the list. */
  public Verdict {
    violations = List.copyOf(violations);
  }

  /** Whether no rule is broken. */
  public boolean valid() {
    return violations.isEmpty();
  }
}
