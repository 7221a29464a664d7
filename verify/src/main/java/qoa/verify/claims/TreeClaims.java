package qoa.verify.claims;

import java.util.Arrays;
import java.util.BitSet;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.verify.claims.Counterexample.Exhibit;

/** Theorems 1 and 4: the best tree, the worst, and FastInitTree's. */
final class TreeClaims {
  private TreeClaims() {}

  static Evidence upper(SolvedNetwork solved, int deadline) {
    if (solved.optimum(deadline).isEmpty()) {
      return Evidence.OUTSIDE_PREMISE;
    }
    int optimum = solved.optimum(deadline).getAsInt();
    long ceiling = solved.network.sinkCount() * solved.methods.ceiling(deadline);
    boolean mustReach = solved.isComplete() && solved.network.sourceCount() >= ceiling;
    if (optimum == ceiling || (optimum < ceiling && !mustReach)) {
      return Evidence.HOLDS;
    }
    Schedule best = solved.schedule(solved.optimalTrees(deadline).get(0), deadline);
    return Evidence.refuted(
        solved,
        deadline,
        "at D=" + deadline + " the optimum is " + optimum + ", against " + ceiling + ".",
        new Exhibit("optimal", best, deadline));
  }

  static Evidence worst(SolvedNetwork solved, int deadline) {
    if (!solved.allSources()) {
      return Evidence.OUTSIDE_PREMISE;
    }
    int floor = Math.min(solved.sensors(), deadline);
    for (int index = 0; index < solved.trees.size(); index++) {
      Tree tree = solved.trees.get(index);
      int value = solved.values(deadline)[index];
      if (value < floor || (value > floor && isChain(tree, solved.sensors()))) {
        return Evidence.refuted(
            solved,
            deadline,
            "at D=" + deadline + " a tree gives " + value + ", against " + floor + ".",
            new Exhibit("tree", solved.schedule(tree, deadline), deadline));
      }
    }
    return Evidence.HOLDS;
  }

  private static boolean isChain(Tree tree, int sensors) {
    BitSet parents = new BitSet();
    Arrays.stream(tree.parents()).filter(parent -> parent != Tree.NONE).forEach(parents::set);
    return parents.cardinality() == sensors;
  }

  /** FastInitTree does not look at roles, so the theorem needs every sensor to be a source. */
  static Evidence fastInitTree(SolvedNetwork solved, int deadline) {
    if (!solved.isComplete()
        || !solved.allSources()
        || solved.sensors() < solved.methods.ceiling(deadline)
        || solved.optimum(deadline).isEmpty()) {
      return Evidence.OUTSIDE_PREMISE;
    }
    Schedule schedule = solved.methods.fastInitTree(solved.network, deadline);
    int qoa = solved.qoa(schedule, deadline);
    int optimum = solved.optimum(deadline).getAsInt();
    return qoa == optimum
        ? Evidence.HOLDS
        : Evidence.refuted(
            solved,
            deadline,
            "at D="
                + deadline
                + " FastInitTree gives "
                + qoa
                + ", and the optimum is "
                + optimum
                + ".",
            new Exhibit("fast-init-tree", schedule, deadline));
  }
}
