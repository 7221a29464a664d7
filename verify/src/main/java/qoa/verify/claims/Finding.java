package qoa.verify.claims;

import java.util.List;
import java.util.Optional;

/**
 * What the cases showed of one claim.
 *
 * @param id the claim's name
 * @param statement the claim
 * @param theorem whether it is a true theorem, whose failure would be a fault in an algorithm
 * @param cases how many pairs of a network and a deadline met its premise
 * @param refutingCases how many of those refute it
 * @param refutedOn the user's networks that refute it
 * @param counterexample one of the refuting cases, shrunk as far as it will go
 * @param measurements figures that go with the claim, a sentence each
 */
public record Finding(
    String id,
    String statement,
    boolean theorem,
    int cases,
    int refutingCases,
    List<String> refutedOn,
    Optional<Counterexample> counterexample,
    List<String> measurements) {
  /** "refuted", or "holds" if no case was a counterexample. */
  public String verdict() {
    return counterexample.isPresent() ? "refuted" : "holds";
  }
}
