package qoa.exact.internal.search;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.SoftBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.prices.Windows;
import qoa.exact.internal.search.BranchTree.Branch;
import qoa.exact.internal.search.Rounding.Draft;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * One thread's part in the solver-free search. It follows the best open branch down, rounds the
 * prices of some branch on the way, and anneals the best that it met. Work is counted, not timed.
 */
final class Diver {
  private static final int EVALUATIONS_PER_TEMPERATURE = 400;
  private static final int EVALUATIONS_PER_DIVE = 2000;

  /** In the least step of QoA. */
  private static final double COLDEST = 0.0005;

  /** With a gap of up to so many mean weights, a proof is near and gets most of the work. */
  private static final int NARROW_GAP = 4;

  /** The work of rounding as a share of that of diving, and of annealing as a share of both. */
  private static final double WIDE_GAP_SHARE = 0.8;

  private static final double NARROW_GAP_SHARE = 0.25;

  /** Every so many rounds, annealing starts from the incumbent and not from the round's best. */
  private static final int ROUNDS_PER_INCUMBENT = 3;

  /** An evaluation in annealing's unit of work, which is a look at one link. */
  private static final int ARC_SLOTS_PER_LOOK = 4;

  private static final int LOOKS_PER_CELL = 2;

  /** A branch is split once colder prices would leave its bound no further under the target. */
  private static final double HOPELESS = 0.05;

  /** A node's doubt at a slot is its chance to fall on the less likely side of it. */
  private static final double LEAST_DOUBT = 1e-6;

  /** A split with less doubt than this is taken only where there is no other. */
  private static final double REAL_DOUBT = 0.02;

  private static final double LAST_RESORT = -100;

  /** A split's score is in bits: those of its doubt, of what its node reaches, and these a slot. */
  private static final double BITS_PER_SLOT = 0.4;

  private static final double REACH_SCALE = 20;
  private static final double DOUBT_SCALE = 1e6;

  private final GuidedStart root;
  private final SlotGraph graph;
  private final BranchTree tree;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private final PriceSearch priceSearch;

  /** Where the next rounding starts. */
  private PriceSearch.Start roundingStart;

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
    priceSearch = new PriceSearch(graph);
    roundingStart = root.start();
    roundingWindows = new Windows(graph);
  }

  /** One rounding or one dive, whichever is behind its share, and then annealing. */
  void work(Countdown countdown) {
    long before = priceSearch.evaluations();
    double share =
        incumbent.result().bound() - incumbent.qoa() > NARROW_GAP * graph.unit
            ? WIDE_GAP_SHARE
            : NARROW_GAP_SHARE;
    best = null;
    if (roundingEvaluations > share * (double) (before - roundingEvaluations)) {
      dive(countdown);
    }
    if (priceSearch.evaluations() == before) {
      double[] noise = random.doubles(graph.size, 1, 2).toArray();
      best =
          new Rounding(graph, priceSearch, incumbent)
              .run(roundingStart, roundingWindows, node -> noise[node], countdown)
              .orElse(null);
      roundingEvaluations += priceSearch.evaluations() - before;
    }
    long budget =
        (long)
            (share
                * (double)
                    ((priceSearch.evaluations() - before)
                        * (graph.arcSlots() / ARC_SLOTS_PER_LOOK
                            + LOOKS_PER_CELL * graph.cells())));
    if (best == null || ++rounds % ROUNDS_PER_INCUMBENT == 0) {
      root.anneal(budget, incumbent, random, countdown);
    } else {
      new Annealing(graph, best.local(), best.guidance(), random).run(budget, incumbent, countdown);
    }
  }

  void dive(Countdown countdown) {
    long end = priceSearch.evaluations() + EVALUATIONS_PER_DIVE;
    Optional<Branch> next = tree.take();
    for (int depth = 1; next.isPresent() && !countdown.expired(); depth++) {
      if (priceSearch.evaluations() > end) {
        tree.putBack(next.get());
        return;
      }
      next = explore(next.get(), random.nextInt(depth) == 0, countdown);
    }
  }

  /** Prices a branch until it closes or clearly will not, and returns the case to follow. */
  private Optional<Branch> explore(Branch branch, boolean roundFromHere, Countdown countdown) {
    Windows windows = tree.resume(branch, priceSearch);
    PriceSearch.Start start = null;
    while (true) {
      priceSearch.settle(
          new SoftBoundDescent.Goal(
              EVALUATIONS_PER_TEMPERATURE, SoftBoundDescent.FINE, incumbent.target()),
          countdown);
      if (start == null) {
        start = priceSearch.start();
      }
      if (tree.tighten(branch, priceSearch.bound()) || countdown.expired()) {
        return Optional.empty();
      }
      match(countdown);
      if (priceSearch.limit() > incumbent.target() - HOPELESS * graph.step
          || priceSearch.temperature() < COLDEST * graph.step) {
        if (roundFromHere) {
          roundingStart = start;
          roundingWindows = windows;
        }
        return split(branch, windows, start);
      }
      priceSearch.cool();
    }
  }

  private void match(Countdown countdown) {
    double[][] guidance = priceSearch.guidance();
    Schedule local = SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
    incumbent.offer(graph.toNetwork(local));
    if (best == null || graph.qoa(local) >= best.qoa()) {
      best = new Draft(local, graph.qoa(local), guidance);
    }
  }

  /** Splits where the random tree is least decided, at a late slot on which much hangs. */
  private Optional<Branch> split(Branch branch, Windows windows, PriceSearch.Start start) {
    int bestNode = Schedule.NONE;
    int bestSlot = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int node = graph.sinks; node < graph.size; node++) {
      double share = 0;
      for (int slot = graph.latest[node]; slot >= 0; slot--) {
        share += priceSearch.flow(node, slot);
        double doubt = Math.min(share, 1 - share);
        if (doubt > LEAST_DOUBT && windows.allows(node, slot) && windows.allows(node, slot - 1)) {
          double weight =
              doubt > REAL_DOUBT
                  ? BITS_PER_SLOT * slot
                      + SoftBound.log2(1 + REACH_SCALE * priceSearch.reach(node, slot) / graph.unit)
                  : LAST_RESORT;
          double score = SoftBound.log2(DOUBT_SCALE * doubt) + weight;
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
