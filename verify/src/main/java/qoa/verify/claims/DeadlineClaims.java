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

  static Trial shiftFeasible(Specimen specimen, int deadline) {
    for (Tree tree : sample(specimen.trees)) {
      Schedule schedule = specimen.schedule(tree, deadline);
      for (int smaller = 0; smaller < deadline; smaller++) {
        Schedule shifted = specimen.subjects.shift(schedule, deadline - smaller);
        Verdict verdict = Checker.check(specimen.network, smaller, shifted);
        if (!verdict.valid()) {
          return Trial.refuted(
              specimen,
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
    return Trial.HOLDS;
  }

  static Trial ideal(Specimen specimen, int deadline) {
    if (!applies(specimen, deadline)
        || specimen.optimum(deadline).getAsInt() != specimen.subjects.ceiling(deadline)) {
      return Trial.OUTSIDE_PREMISE;
    }
    for (Tree tree : specimen.optimalTrees(deadline)) {
      Schedule schedule = specimen.schedule(tree, deadline);
      for (int smaller = 1; smaller < deadline; smaller++) {
        Schedule shifted = specimen.subjects.shift(schedule, deadline - smaller);
        int qoa = specimen.qoa(shifted, smaller);
        if (qoa != specimen.optimum(smaller).getAsInt()) {
          return Trial.refuted(
              specimen,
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
    return Trial.HOLDS;
  }

  static Trial anyTree(Specimen specimen, int deadline) {
    return applies(specimen, deadline)
        ? keptTree(specimen, deadline, false)
        : Trial.OUTSIDE_PREMISE;
  }

  static Trial someTree(Specimen specimen, int deadline) {
    return specimen.enumerated && applies(specimen, deadline)
        ? keptTree(specimen, deadline, true)
        : Trial.OUTSIDE_PREMISE;
  }

  /**
   * Looks for a smaller deadline at which the best, or the worst, of the optimal trees falls short.
   */
  private static Trial keptTree(Specimen specimen, int deadline, boolean best) {
    List<Tree> optimal = specimen.optimalTrees(deadline);
    for (int smaller = deadline - 1; smaller >= 1; smaller--) {
      int at = smaller;
      int optimum = specimen.optimum(smaller).getAsInt();
      Set<Tree> alsoOptimal = new HashSet<>(specimen.optimalTrees(smaller));
      Predicate<Tree> stays =
          tree ->
              specimen.enumerated
                  ? alsoOptimal.contains(tree)
                  : specimen.value(tree, at) == optimum;
      if (best ? optimal.stream().noneMatch(stays) : !optimal.stream().allMatch(stays)) {
        Tree kept =
            best
                ? Collections.max(
                    optimal, Comparator.comparingInt(tree -> specimen.value(tree, at)))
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
                + specimen.value(kept, deadline)
                + ") collects "
                + specimen.value(kept, at)
                + " at D="
                + at
                + ", where the optimum is "
                + optimum
                + ".";
        return Trial.refuted(
            specimen,
            deadline,
            detail,
            new Exhibit("kept", specimen.schedule(kept, deadline), deadline, List.of(at)),
            new Exhibit("better", specimen.schedule(specimen.optimalTrees(at).get(0), at), at));
      }
    }
    return Trial.HOLDS;
  }

  static boolean applies(Specimen specimen, int deadline) {
    return deadline >= 2
        && specimen.allSources()
        && IntStream.rangeClosed(1, deadline).allMatch(each -> specimen.optimum(each).isPresent());
  }

  /** An evenly spread few. */
  static List<Tree> sample(List<Tree> trees) {
    int count = Math.min(MAX_SHIFTED, trees.size());
    return IntStream.range(0, count)
        .mapToObj(index -> trees.get(index * trees.size() / count))
        .toList();
  }
}
