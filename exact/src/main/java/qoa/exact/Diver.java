package qoa.exact;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import qoa.exact.BranchTree.Branch;
import qoa.exact.Rounding.Draft;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * One thread's part in the solver-free search. It follows the best open branch down, rounds the
 * prices of some branch on the way, and anneals the best that it met. Work is counted, not timed.
 */
final class Diver {
  private static final int EVALUATIONS_PER_TEMPERATURE = 400;
  private static final int EVALUATIONS_PER_DIVE = 2000;
  private static final double COLDEST = 0.0005;

  /** With a gap up to this, a proof is near and gets most of the work. */
  private static final int NARROW_GAP = 4;

  private final GuidedStart root;
  private final SlotGraph graph;
  private final BranchTree tree;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private final Pricing pricing;

  /** Where the next rounding starts. */
  private Pricing.Start roundingStart;

  private Windows roundingWindows;
  private long roundingEvaluations;
  private @Nullable Draft best;
  private int rounds;

  Diver(GuidedStart root, BranchTree tree, Incumbent incumbent, UniformRandomProvider random) {
    this.root = root;
    this.tree = tree;
    this.incumbent = incumbent;
    this.random = random;
    graph = root.graph();
    pricing = new Pricing(graph);
    roundingStart = root.start();
    roundingWindows = new Windows(graph);
  }

  /** One rounding or one dive, whichever is behind its share, and then annealing. */
  void work(Countdown countdown) {
    long before = pricing.evaluations();
    double share = incumbent.result().bound() - incumbent.qoa() > NARROW_GAP ? 0.8 : 0.25;
    best = null;
    if (roundingEvaluations > share * (double) (before - roundingEvaluations)) {
      dive(countdown);
    }
    if (pricing.evaluations() == before) {
      double[] noise = random.doubles(graph.size, 1, 2).toArray();
      best =
          new Rounding(graph, pricing, incumbent)
              .run(roundingStart, roundingWindows, node -> noise[node], countdown)
              .orElse(null);
      roundingEvaluations += pricing.evaluations() - before;
    }
    long budget =
        (long)
            (share
                * (double)
                    ((pricing.evaluations() - before)
                        * (graph.arcSlots() / 4 + 2 * graph.cells())));
    if (best == null || ++rounds % 3 == 0) {
      root.anneal(budget, incumbent, random, countdown);
    } else {
      new Annealing(graph, best.local(), best.guidance(), random).run(budget, incumbent, countdown);
    }
  }

  void dive(Countdown countdown) {
    long end = pricing.evaluations() + EVALUATIONS_PER_DIVE;
    Optional<Branch> next = tree.take();
    for (int depth = 1; next.isPresent() && !countdown.expired(); depth++) {
      if (pricing.evaluations() > end) {
        tree.putBack(next.get());
        return;
      }
      next = explore(next.get(), random.nextInt(depth) == 0, countdown);
    }
  }

  /** Prices a branch until it closes or clearly will not, and returns the case to follow. */
  private Optional<Branch> explore(Branch branch, boolean roundFromHere, Countdown countdown) {
    Windows windows = tree.resume(branch, pricing);
    Pricing.Start start = null;
    while (true) {
      pricing.settle(
          new PriceDescent.Goal(EVALUATIONS_PER_TEMPERATURE, 1e-4, incumbent.target()), countdown);
      if (start == null) {
        start = pricing.start();
      }
      if (tree.tighten(branch, pricing.bound()) || countdown.expired()) {
        return Optional.empty();
      }
      match(countdown);
      if (pricing.limit() > incumbent.target() - 0.05 || pricing.temperature() < COLDEST) {
        if (roundFromHere) {
          roundingStart = start;
          roundingWindows = windows;
        }
        return split(branch, windows, start);
      }
      pricing.cool();
    }
  }

  private void match(Countdown countdown) {
    double[][] guidance = pricing.guidance();
    Schedule local = SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
    incumbent.offer(graph.toNetwork(local));
    if (best == null || graph.qoa(local) >= best.qoa()) {
      best = new Draft(local, graph.qoa(local), guidance);
    }
  }

  /** Splits where the random tree is least decided, at a late slot on which much hangs. */
  private Optional<Branch> split(Branch branch, Windows windows, Pricing.Start start) {
    int bestNode = Schedule.NONE;
    int bestSlot = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int node = 1; node < graph.size; node++) {
      double share = 0;
      for (int slot = graph.latest[node]; slot >= 0; slot--) {
        share += pricing.flow(node, slot);
        double doubt = Math.min(share, 1 - share);
        if (doubt > 1e-6 && windows.allows(node, slot) && windows.allows(node, slot - 1)) {
          double weight =
              doubt > 0.02 ? 0.4 * slot + SoftBound.log2(1 + 20 * pricing.reach(node, slot)) : -100;
          double score = SoftBound.log2(1e6 * doubt) + weight;
          if (score > bestScore) {
            bestScore = score;
            bestNode = node;
            bestSlot = slot;
          }
        }
      }
    }
    return bestNode == Schedule.NONE
        ? Optional.empty()
        : tree.split(branch, bestNode, bestSlot, start);
  }
}
