package qoa.exact.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.Windows;
import qoa.exact.internal.search.Rounding.Draft;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * One thread's part in the solver-free search. It follows the best open branch down, rounds the
 * prices of some branch on the way, and anneals the best that it met. Work is counted, not timed.
 */
final class Diver {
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

  private final GuidedStart root;
  private final SlotGraph graph;
  private final Branching branching;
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

    this.incumbent = incumbent;
    this.random = random;
    graph = root.graph();
    priceSearch = new PriceSearch(graph);
    branching = new Branching(graph, tree, priceSearch, incumbent);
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
    branching.dive(
        new Branching.Visitor() {
          private int depth;
          private boolean roundFromHere;

          @Override
          public void enter() {
            roundFromHere = random.nextInt(++depth) == 0;
          }

          @Override
          public void priced() {
            match(countdown);
          }

          @Override
          public void split(PriceSearch.Start start, Windows windows) {
            if (roundFromHere) {
              roundingStart = start;
              roundingWindows = windows;
            }
          }
        },
        countdown);
  }

  private void match(Countdown countdown) {
    double[][] guidance = priceSearch.guidance();
    Schedule local = SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
    incumbent.offer(graph.toNetwork(local));
    if (best == null || graph.qoa(local) >= best.qoa()) {
      best = new Draft(local, graph.qoa(local), guidance);
    }
  }
}
