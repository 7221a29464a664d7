package qoa.verify.claims;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.claims.Counterexample.Exhibit;

/** Theorem 6, on keeping a tree when the deadline falls, in its four forms. */
final class DeadlineClaims {
  /** How many trees of one network have their schedules shifted. */
  private static final int MAX_SHIFTED = 50;

  private DeadlineClaims() {}

  static Evidence shiftFeasible(SolvedNetwork solved, int deadline) {
    for (Tree tree : sample(solved.trees)) {
      Schedule schedule = solved.schedule(tree, deadline);
      for (int smaller = 0; smaller < deadline; smaller++) {
        Schedule shifted = solved.methods.shift(schedule, deadline - smaller);
        Verdict verdict = Checker.check(solved.network, smaller, shifted);
        if (!verdict.valid()) {
          return Evidence.refuted(
              solved,
              deadline,
              "shifted from D="
                  + deadline
                  + " to "
                  + smaller
                  + ", "
                  + verdict.violations().get(0)
                  + ".",
              new Exhibit("before", schedule, deadline),
              new Exhibit("shifted", shifted, smaller));
        }
      }
    }
    return Evidence.HOLDS;
  }

  static Evidence ideal(SolvedNetwork solved, int deadline) {
    if (!applies(solved, deadline)
        || solved.optimum(deadline).getAsInt() != solved.methods.ceiling(deadline)) {
      return Evidence.OUTSIDE_PREMISE;
    }
    for (Tree tree : solved.optimalTrees(deadline)) {
      Schedule schedule = solved.schedule(tree, deadline);
      for (int smaller = 1; smaller < deadline; smaller++) {
        Schedule shifted = solved.methods.shift(schedule, deadline - smaller);
        int qoa = solved.qoa(shifted, smaller);
        if (qoa != solved.optimum(smaller).getAsInt()) {
          return Evidence.refuted(
              solved,
              deadline,
              "shifted from D="
                  + deadline
                  + " to "
                  + smaller
                  + ", an ideal tree collects only "
                  + qoa
                  + ".",
              new Exhibit("before", schedule, deadline),
              new Exhibit("shifted", shifted, smaller));
        }
      }
    }
    return Evidence.HOLDS;
  }

  static Evidence anyTree(SolvedNetwork solved, int deadline) {
    return applies(solved, deadline) ? keptTree(solved, deadline, false) : Evidence.OUTSIDE_PREMISE;
  }

  static Evidence someTree(SolvedNetwork solved, int deadline) {
    return solved.enumerated && applies(solved, deadline)
        ? keptTree(solved, deadline, true)
        : Evidence.OUTSIDE_PREMISE;
  }

  /**
   * Looks for a smaller deadline at which the best, or the worst, of the optimal trees falls short.
   */
  private static Evidence keptTree(SolvedNetwork solved, int deadline, boolean best) {
    List<Tree> optimal = solved.optimalTrees(deadline);
    for (int smaller = deadline - 1; smaller >= 1; smaller--) {
      int at = smaller;
      int optimum = solved.optimum(smaller).getAsInt();
      Set<Tree> alsoOptimal = new HashSet<>(solved.optimalTrees(smaller));
      Predicate<Tree> stays =
          tree ->
              solved.enumerated ? alsoOptimal.contains(tree) : solved.value(tree, at) == optimum;
      if (best ? optimal.stream().noneMatch(stays) : !optimal.stream().allMatch(stays)) {
        Tree kept =
            best
                ? Collections.max(optimal, Comparator.comparingInt(tree -> solved.value(tree, at)))
                : optimal.stream().filter(stays.negate()).findFirst().orElseThrow();
        String which =
            !best
                ? "a tree that is optimal"
                : optimal.size() == 1
                    ? "the only optimal tree"
                    : "the best of the " + optimal.size() + " optimal trees";
        String detail =
            which
                + " at D="
                + deadline
                + " (QoA "
                + solved.value(kept, deadline)
                + ") collects "
                + solved.value(kept, at)
                + " at D="
                + at
                + ", where the optimum is "
                + optimum
                + ".";
        return Evidence.refuted(
            solved,
            deadline,
            detail,
            new Exhibit("kept", solved.schedule(kept, deadline), deadline, List.of(at)),
            new Exhibit("better", solved.schedule(solved.optimalTrees(at).get(0), at), at));
      }
    }
    return Evidence.HOLDS;
  }

  static boolean applies(SolvedNetwork solved, int deadline) {
    return deadline >= 2
        && solved.allSources()
        && IntStream.rangeClosed(1, deadline).allMatch(each -> solved.optimum(each).isPresent());
  }

  /** An evenly spread few. */
  static List<Tree> sample(List<Tree> trees) {
    int count = Math.min(MAX_SHIFTED, trees.size());
    return IntStream.range(0, count)
        .mapToObj(index -> trees.get(index * trees.size() / count))
        .toList();
  }
}
