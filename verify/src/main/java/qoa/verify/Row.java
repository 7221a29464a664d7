package qoa.verify;

import java.util.Optional;
import qoa.heuristic.Proof;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.schedule.TreeScore;

/**
 * One run of one algorithm, beside the best that is known for its network and deadline.
 *
 * <p>A run that is scored by latency has the deadline {@link #NO_DEADLINE}. Its latency takes the
 * place of the QoA, and is read with {@link #score}. Its best and its bound are latencies too, so
 * no schedule is quicker than the bound. If it failed, it counts as slower than any valid run of
 * its case.
 *
 * @param instance the network's name
 * @param deadline the deadline
 * @param algorithm the algorithm's name
 * @param seed the seed of the run
 * @param qoa the checked QoA; 0 if the run failed
 * @param best the best checked QoA known
 * @param bound no schedule collects more
 * @param status how the run ended
 * @param seconds the algorithm's own time; 0 if it has none, as for a schedule that lay in a file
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
  /** The deadline of a run that is scored by latency. */
  public static final int NO_DEADLINE = Case.NO_DEADLINE;

  /** What the run is scored by. */
  public Objective objective() {
    return Objectives.at(deadline);
  }

  /** The QoA or the latency, whichever is the objective. */
  public int score() {
    return qoa;
  }

  /**
   * The checked QoA.
   *
   * @throws IllegalStateException if the run is scored by latency
   */
  @Override
  public int qoa() {
    if (objective() != Objective.QOA) {
      throw new IllegalStateException("a run that is scored by latency has no QoA");
    }
    return qoa;
  }

  /**
   * The share by which the run falls short of the best known, which is the optimum if it meets the
   * bound. For latency it is the share of slots too many, which may be over 1.
   */
  public double gap() {
    return gapTo(best);
  }

  /** The most by which it can fall short of the optimum. */
  public double gapMax() {
    return gapTo(bound);
  }

  private double gapTo(int target) {
    return objective().gain(target, qoa) / (double) Math.max(1, target);
  }

  /** What is known of its tree, if its score took a search for slots. */
  Optional<TreeScore> tree() {
    return status.failed() ? Optional.empty() : TreeScore.in(reason, qoa);
  }

  /** The best score that the run may deserve. */
  int scoreAtBest() {
    return tree().map(TreeScore::bound).orElse(qoa);
  }

  /** The least by which it can fall short of the optimum. */
  double gapMin() {
    return Math.max(0, objective().gain(best, scoreAtBest())) / (double) Math.max(1, best);
  }

  /** Whether the best known meets the bound, and so is the optimum. */
  public boolean optimumProved() {
    return Status.meets(best, bound);
  }
}
