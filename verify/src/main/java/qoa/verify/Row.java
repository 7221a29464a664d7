package qoa.verify;

import qoa.heuristic.Proof;
import qoa.verify.internal.experiment.Case;

/**
 * One run of one algorithm, beside the best that is known for its network and deadline.
 *
 * @param instance the network's name
 * @param deadline the deadline
 * @param algorithm the algorithm's name
 * @param seed the seed of the run
 * @param qoa the checked QoA; 0 if the run failed
 * @param best the best checked QoA known
 * @param bound no schedule collects more
 * @param status how the run ended
 * @param seconds the algorithm's time
 * @param proof what the bound rests on
 * @param reason why the run failed or was cut short, and any notice about its output; else empty
 */
public record Row(
    String instance,
    int deadline,
    String algorithm,
    long seed,
    int qoa,
    int best,
    int bound,
    Status status,
    double seconds,
    Proof proof,
    String reason) {
  static final String CUT_SHORT = "it reached the time limit";

  /**
   * The share by which the run falls short of the best known, which is the optimum if it meets the
   * bound.
   */
  public double gap() {
    return best == 0 ? 0 : (best - qoa) / (double) best;
  }

  /** The most by which it can fall short of the optimum. */
  public double gapMax() {
    return bound == 0 ? 0 : (bound - qoa) / (double) bound;
  }

  Case subject() {
    return new Case(instance, deadline);
  }
}
