package qoa.verify;

import java.util.ArrayList;
import java.util.List;
import qoa.exact.MinDeadline;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.solving.LatencySolving;
import qoa.verify.internal.solving.Solution;
import qoa.verify.internal.solving.Solving;

/**
 * A schedule that collects every reachable source, as the checker has confirmed, with the number of
 * slots that it takes.
 */
public final class LatencyAnswer {
  private final Solution solution;
  private final List<String> notices;

  private LatencyAnswer(Solution solution, List<String> notices) {
    this.solution = solution;
    this.notices = List.copyOf(notices);
  }

  /**
   * Runs an algorithm for the least latency. {@code exact} searches for the least deadline, and an
   * outside program is run once. Any other needs a deadline, so it is run at several, and its
   * quickest tree is scheduled optimally. Under protocol interference that holds for the paper's
   * heuristics, and any other is scored by its own schedule. The time limit is for all of this.
   *
   * @throws Failure if it gives no valid schedule that collects every reachable source
   * @throws Fault if one of our algorithms gives an invalid schedule, or contradicts itself
   */
  public static LatencyAnswer solve(Algorithm algorithm, Network network, Settings settings) {
    List<String> notices = new ArrayList<>();
    Solving solving = new LatencySolving(network, settings, notices::add, line -> {});
    return new LatencyAnswer(
        Failure.ifRejected(() -> solving.solve(algorithm, false, new RunClock(settings))), notices);
  }

  /**
   * Checks the schedule and the lower bound that a search found.
   *
   * @throws Fault if either does not hold
   */
  public static LatencyAnswer check(Network network, MinDeadline found, double seconds) {
    return new LatencyAnswer(LatencySolving.check(network, found, seconds), List.of());
  }

  /** The slots from its first transmission to its last. */
  public int latency() {
    return solution.score();
  }

  /** The QoA of every reachable source. */
  public int qoa() {
    return solution.judged().verdict().qoa();
  }

  /** No schedule takes fewer slots; 0 for a heuristic, which claims no bound. */
  public int bound() {
    return solution.bound();
  }

  /** What the bound rests on. */
  public Proof proof() {
    return solution.proof();
  }

  /** Optimal if the latency meets the bound, else feasible. */
  public Status status() {
    return Objectives.status(latency(), bound());
  }

  /** The schedule, whose deadline is its latency. */
  public Schedule schedule() {
    return solution.schedule();
  }

  /** What was assumed in reading the algorithm's output, and whether it reached the time limit. */
  public List<String> notices() {
    return notices;
  }

  /** The algorithm's own time, over all the deadlines at which it was run. */
  public double seconds() {
    return solution.seconds();
  }
}
