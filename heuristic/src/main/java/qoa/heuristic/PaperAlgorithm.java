package qoa.heuristic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qoa.heuristic.ParentChanging.Rule;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * The six algorithms of Alinia, Hajiesmaili, Khonsari and Crespi, "Maximum-Quality Tree
 * Construction for Deadline-Constrained Aggregation in WSNs" (arXiv 1606.00637).
 */
public final class PaperAlgorithm implements Algorithm {
  /** The baseline: a greedy incremental tree, optimally scheduled. */
  public static final Algorithm GIT = new PaperAlgorithm("git", false, null);

  /** FastInitTree, optimally scheduled. */
  public static final Algorithm FAST_INIT_TREE = new PaperAlgorithm("fast-init-tree", true, null);

  /** The chain that estimates by subtrees, from GIT. */
  public static final Algorithm APPROX_1 = new PaperAlgorithm("approx-1", false, Rule.APPROX_1);

  /** The chain that estimates by waiting times, from GIT. */
  public static final Algorithm APPROX_2 = new PaperAlgorithm("approx-2", false, Rule.APPROX_2);

  /** Approx-1 from FastInitTree. */
  public static final Algorithm APPROX_1H = new PaperAlgorithm("approx-1h", true, Rule.APPROX_1);

  /** Approx-2 from FastInitTree. */
  public static final Algorithm APPROX_2H = new PaperAlgorithm("approx-2h", true, Rule.APPROX_2);

  /** All six. */
  public static final List<Algorithm> ALL =
      List.of(GIT, FAST_INIT_TREE, APPROX_1, APPROX_2, APPROX_1H, APPROX_2H);

  private final String name;
  private final boolean fastStart;
  private final @Nullable Rule rule;

  private PaperAlgorithm(String name, boolean fastStart, @Nullable Rule rule) {
    this.name = name;
    this.fastStart = fastStart;
    this.rule = rule;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Result solve(Network network, int deadline, Settings settings) {
    Countdown countdown = Countdown.start(settings);
    Tree tree =
        fastStart
            ? FastInitTree.build(network, deadline)
            : GreedyIncrementalTree.build(network, settings);
    Schedule start = new WaitingAssignment(network, tree).schedule(deadline, countdown);
    return Result.of(
        rule == null ? start : new ParentChanging(network, start, rule, settings).run(countdown));
  }
}
