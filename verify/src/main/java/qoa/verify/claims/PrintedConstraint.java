package qoa.verify.claims;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qoa.instances.Tree;
import qoa.verify.claims.Counterexample.Exhibit;

/**
 * The optimum under constraint (2b) as it is printed, by brute force: every waiting time for every
 * child, against every set of children. Subtrees of one shape share their values.
 */
final class PrintedConstraint {
  private static final int MAX_SENSORS = 12;
  private static final int MAX_ASSIGNMENTS = 50_000;

  /** A subtree up to the order of its children. */
  private record Shape(boolean source, List<Shape> children, String key) {
    int widest() {
      return Math.max(children.size(), children.stream().mapToInt(Shape::widest).max().orElse(0));
    }
  }

  private final SolvedNetwork solved;
  private final Map<String, Integer> known = new HashMap<>();

  private PrintedConstraint(SolvedNetwork solved) {
    this.solved = solved;
  }

  /** The two forms must agree on each tree, and so on the best. */
  static Evidence test(SolvedNetwork solved, int deadline) {
    if (!solved.enumerated || solved.sensors() > MAX_SENSORS) {
      return Evidence.OUTSIDE_PREMISE;
    }
    PrintedConstraint printed = new PrintedConstraint(solved);
    List<Shape> shapes =
        solved.trees.stream().map(tree -> printed.shape(tree, solved.network.sink())).toList();
    if (shapes.stream()
        .anyMatch(shape -> Math.pow(deadline + 1, shape.widest()) > MAX_ASSIGNMENTS)) {
      return Evidence.OUTSIDE_PREMISE;
    }
    for (int index = 0; index < shapes.size(); index++) {
      int value = printed.best(shapes.get(index), deadline);
      if (value != solved.values(deadline)[index]) {
        return Evidence.refuted(
            solved,
            deadline,
            "at D="
                + deadline
                + " a tree gives "
                + value
                + " as printed, and "
                + solved.values(deadline)[index]
                + " with distinct slots.",
            new Exhibit(
                "tree",
                solved.schedule(solved.trees.get(index), deadline),
                deadline,
                List.of(deadline)));
      }
    }
    return Evidence.HOLDS;
  }

  private Shape shape(Tree tree, int node) {
    List<Shape> children = new ArrayList<>();
    StringBuilder key = new StringBuilder(solved.network.isSource(node) ? "s(" : "r(");
    for (int other = 0; other < solved.network.size(); other++) {
      if (tree.parent(other) == node) {
        children.add(shape(tree, other));
      }
    }
    children.sort(Comparator.comparing(Shape::key));
    children.forEach(child -> key.append(child.key));
    return new Shape(solved.network.isSource(node), children, key.append(')').toString());
  }

  private int best(Shape shape, int wait) {
    Integer value = known.get(shape.key + wait);
    if (value == null) {
      value = (shape.source ? 1 : 0) + assign(shape.children, wait, new ArrayList<>());
      known.put(shape.key + wait, value);
    }
    return value;
  }

  /**
   * The most that the children deliver, given the waiting times of the earlier ones that
   * participate.
   */
  private int assign(List<Shape> children, int parentWait, List<Integer> waits) {
    if (children.isEmpty()) {
      return 0;
    }
    List<Shape> rest = children.subList(1, children.size());
    int most = assign(rest, parentWait, waits);
    for (int wait = 0; wait <= parentWait; wait++) {
      waits.add(wait);
      if (allowed(waits, parentWait)) {
        most = Math.max(most, best(children.get(0), wait) + assign(rest, parentWait, waits));
      }
      waits.remove(waits.size() - 1);
    }
    return most;
  }

  /** Tests every set that has the newest child. The others were tested before. */
  private boolean allowed(List<Integer> waits, int parentWait) {
    for (int set = 1 << (waits.size() - 1); set < 1 << waits.size(); set++) {
      int least = Integer.MAX_VALUE;
      for (int child = 0; child < waits.size(); child++) {
        least = (set >> child) % 2 == 1 ? Math.min(least, waits.get(child)) : least;
      }
      if (!solved.methods.printedConstraint(Integer.bitCount(set), parentWait, least)) {
        return false;
      }
    }
    return true;
  }
}
