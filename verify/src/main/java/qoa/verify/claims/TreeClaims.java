package qoa.verify.claims;

import java.util.Arrays;
import java.util.BitSet;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.verify.claims.Counterexample.Exhibit;

/** Theorems 1 and 4: the best tree, the worst, and FastInitTree's. */
final class TreeClaims {
  private TreeClaims() {}

  static Trial upper(Specimen specimen, int deadline) {
    if (specimen.optimum(deadline).isEmpty()) {
      return Trial.OUTSIDE_PREMISE;
    }
    int optimum = specimen.optimum(deadline).getAsInt();
    long ceiling = specimen.subjects.ceiling(deadline);
    boolean mustReach = specimen.isComplete() && specimen.network.sourceCount() >= ceiling;
    if (optimum == ceiling || (optimum < ceiling && !mustReach)) {
      return Trial.HOLDS;
    }
    Schedule best = specimen.schedule(specimen.optimalTrees(deadline).get(0), deadline);
    return Trial.refuted(
        specimen,
        deadline,
        "at D=" + deadline + " the optimum is " + optimum + ", against " + ceiling + ".",
        new Exhibit("optimal", best, deadline));
  }

  static Trial worst(Specimen specimen, int deadline) {
    if (!specimen.allSources()) {
      return Trial.OUTSIDE_PREMISE;
    }
    int floor = Math.min(specimen.sensors(), deadline);
    for (int index = 0; index < specimen.trees.size(); index++) {
      Tree tree = specimen.trees.get(index);
      int value = specimen.values(deadline)[index];
      if (value < floor || (value > floor && isChain(tree, specimen.sensors()))) {
        return Trial.refuted(
            specimen,
            deadline,
            "at D=" + deadline + " a tree gives " + value + ", against " + floor + ".",
            new Exhibit("tree", specimen.schedule(tree, deadline), deadline));
      }
    }
    return Trial.HOLDS;
  }

  private static boolean isChain(Tree tree, int sensors) {
    BitSet parents = new BitSet();
    Arrays.stream(tree.parents()).filter(parent -> parent != Tree.NONE).forEach(parents::set);
    return parents.cardinality() == sensors;
  }

  /** FastInitTree does not look at roles, so the theorem needs every sensor to be a source. */
  static Trial fastInitTree(Specimen specimen, int deadline) {
    if (!specimen.isComplete()
        || !specimen.allSources()
        || specimen.sensors() < specimen.subjects.ceiling(deadline)
        || specimen.optimum(deadline).isEmpty()) {
      return Trial.OUTSIDE_PREMISE;
    }
    Schedule schedule = specimen.subjects.fastInitTree(specimen.network, deadline);
    int qoa = specimen.qoa(schedule, deadline);
    int optimum = specimen.optimum(deadline).getAsInt();
    return qoa == optimum
        ? Trial.HOLDS
        : Trial.refuted(
            specimen,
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
