package qoa.verify.claims;

import java.util.List;
import java.util.Optional;

/**
 * What one network and deadline show of a claim.
 *
 * @param applies whether they meet its premise
 */
record Evidence(boolean applies, Optional<Counterexample> counterexample) {
  static final Evidence OUTSIDE_PREMISE = new Evidence(false, Optional.empty());
  static final Evidence HOLDS = new Evidence(true, Optional.empty());

  static Evidence refuted(
      SolvedNetwork solved, int deadline, String detail, Counterexample.Exhibit... exhibits) {
    return new Evidence(
        true, Optional.of(new Counterexample(solved.network, deadline, detail, List.of(exhibits))));
  }
}
