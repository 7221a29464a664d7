package qoa.verify.claims;

import java.util.Arrays;
import qoa.heuristic.Move;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.ParentChanging;
import qoa.heuristic.ParentChanging.Rule;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * The algorithms and formulas that the claims are about. Tests put wrong ones in their place, to
 * show that each claim can fail.
 */
class PaperMethods {
  /** Theorem 1's largest QoA. */
  long ceiling(int deadline) {
    return (1L << Math.min(deadline, 62)) - 1;
  }

  Schedule schedule(Network network, Tree tree, int deadline) {
    return WaitingAssignment.schedule(network, tree, deadline);
  }

  Schedule fastInitTree(Network network, int deadline) {
    return PaperAlgorithm.FAST_INIT_TREE.solve(network, deadline, Settings.defaults()).schedule();
  }

  Schedule shift(Schedule schedule, int slots) {
    return schedule.shifted(-slots);
  }

  /** Constraint (2b) as printed, for one set of participating children. */
  boolean printedConstraint(int children, int parentWait, int leastChildWait) {
    return children <= parentWait - leastChildWait;
  }

  /** The log-sum-exp value, with the plus sign that the derivation gives. */
  double logSumExp(int[] values, double beta) {
    int largest = Arrays.stream(values).max().orElseThrow();
    return largest
        + Math.log(
                Arrays.stream(values)
                    .mapToDouble(value -> Math.exp(beta * (value - largest)))
                    .sum())
            / beta;
  }

  double rate(Move move) {
    return move.probability();
  }

  ParentChanging chain(Network network, Schedule state, Rule rule) {
    return new ParentChanging(network, state, rule, Settings.defaults());
  }
}
