package qoa.verify.claims;

import java.util.List;
import java.util.Optional;

/**
 * What one network and deadline show of a claim.
 *
 * @param applies whether they meet its premise
 */
record Trial(boolean applies, Optional<Counterexample> counterexample) {
  static final Trial OUTSIDE_PREMISE = new Trial(false, Optional.empty());
  static final Trial HOLDS = new Trial(true, Optional.empty());

  static Trial refuted(
      Specimen specimen, int deadline, String detail, Counterexample.Exhibit... exhibits) {
    return new Trial(
        true,
        Optional.of(new Counterexample(specimen.network, deadline, detail, List.of(exhibits))));
  }
}
