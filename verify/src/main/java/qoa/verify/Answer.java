package qoa.verify;

import java.util.ArrayList;
import java.util.List;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.solving.QoaSolving;
import qoa.verify.internal.solving.Solution;
import qoa.verify.internal.solving.Solving;

/**
 * A result that the checker has passed. Its QoA is the checker's count, and a bound that rests on a
 * certificate is the checker's too.
 */
public final class Answer {
  private final Solution solution;
  private final List<String> notices;

  private Answer(Solution solution, List<String> notices) {
    this.solution = solution;
    this.notices = List.copyOf(notices);
  }

  /**
   * Runs an algorithm and checks what it returns. Only our own algorithms' bounds are believed.
   * Under protocol interference, the tree of one of the paper's heuristics is given the best
   * schedule that {@code exact} finds for it, and a notice says whether that is proved. That search
   * is no part of its time.
   *
   * @throws Failure if an algorithm that is not ours gives no valid schedule
   * @throws Fault if one of ours does that, or contradicts itself
   */
  public static Answer solve(
      Algorithm algorithm, Network network, int deadline, Settings settings) {
    List<String> notices = new ArrayList<>();
    Solving solving = new QoaSolving(network, deadline, settings, notices::add, line -> {});
    return new Answer(
        Failure.ifRejected(() -> solving.solve(algorithm, false, new RunClock(settings))), notices);
  }

  /**
   * Checks a result that one of our solvers gave, and bounds it by counting if it has no better.
   *
   * @throws Fault if the schedule is not valid, or the bound is contradicted
   */
  public static Answer check(
      String solver, Network network, int deadline, Result claimed, double seconds) {
    return new Answer(QoaSolving.check(solver, network, deadline, claimed, seconds), List.of());
  }

  /**
   * Holds this answer against another for the same network and deadline.
   *
   * @throws Fault if either's schedule beats the other's bound
   */
  public void confirmWith(Answer other, String what) {
    if (qoa() > other.bound() || other.qoa() > bound()) {
      throw new Fault(
          what
              + " contradict each other: one has QoA "
              + qoa()
              + " and bound "
              + bound()
              + " ("
              + proof()
              + "), the other QoA "
              + other.qoa()
              + " and bound "
              + other.bound()
              + " ("
              + other.proof()
              + ")");
    }
  }

  /**
   * The weight of the sources that the schedule collects, which with no weights is their number.
   */
  public int qoa() {
    return solution.score();
  }

  /** No schedule collects more. */
  public int bound() {
    return solution.bound();
  }

  /** What the bound rests on. */
  public Proof proof() {
    return solution.proof();
  }

  /** Optimal if the QoA meets the bound, else feasible. */
  public Status status() {
    return Objectives.status(qoa(), bound());
  }

  /** The schedule and the certificate. */
  public Result result() {
    return solution.result();
  }

  /**
   * What was assumed in reading an outside program's output, and how far a tree's schedule is
   * proved.
   */
  public List<String> notices() {
    return notices;
  }

  /**
   * The algorithm's own time, without the checker's or that of the search for a tree's slots. It is
   * 0 for a schedule that lay in a file.
   */
  public double seconds() {
    return solution.seconds();
  }
}
