package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.beliefs.BeliefPropagation;
import qoa.exact.internal.search.SlotMatching;
import qoa.instances.Schedule;

/**
 * Turns {@link BeliefPropagation} into schedules. Its runs grow longer, since a slow one decides
 * better.
 */
final class Reinforcement extends Stage {
  /** Its weight among the stages that look for schedules, and where the bound leaves none out. */
  private static final double WEIGHT = 0.7;

  private static final double WEIGHT_FOR_ALL = 5;

  /** Most networks close within so many units, which is sooner than a run would end. */
  private static final double DELAY = 0.05;

  /** Annealing after a run, in looks at a link for each node. */
  private static final long ANNEALING = 20_000;

  /** What a sweep costs. */
  private static final double TICKS_PER_ARC_SLOT = 100;

  /** The sweeps of the first run, and how much longer each is than the last. */
  private static final int FIRST_SWEEPS = 400;

  private static final double GROWTH = 1.2;

  /** Little is decided under the first of these, and by the second beliefs have all but frozen. */
  private static final double WEAKEST = 0.04;

  private static final double STRONGEST = 0.6;

  /** A run ends early once this share of it, past the middle, has brought nothing better. */
  private static final double PATIENCE = 0.2;

  private static final int SWEEPS_PER_MATCHING = 8;

  private double sweeps = FIRST_SWEEPS;

  Reinforcement(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    if (search.root == null || !BeliefPropagation.suit(graph)) {
      return 0;
    }
    return worker.boundLeavesNoneOut() ? WEIGHT_FOR_ALL : WEIGHT;
  }

  @Override
  double delay() {
    return DELAY;
  }

  @Override
  void step(Budget budget) {
    Schedule best = run(worker.boundLeavesNoneOut(), budget);
    Draft draft = new Draft(best, graph.qoa(best), search.root().guidance());
    Annealing.run(worker, draft, ANNEALING * graph.size, budget);
  }

  /** Offers each schedule on the way, and returns the best in the graph's numbers. */
  Schedule run(boolean wantsAll, Budget budget) {
    BeliefPropagation beliefs = new BeliefPropagation(graph, worker.random);
    Schedule best = null;
    double end = sweeps;
    for (int sweep = 0; best == null || (sweep < end && !budget.expired()); sweep++) {
      beliefs.sweep(WEAKEST + (STRONGEST - WEAKEST) * sweep / sweeps);
      budget.spend(TICKS_PER_ARC_SLOT * (double) graph.arcSlots());
      if (wantsAll) {
        beliefs.urge();
      }
      if (sweep % SWEEPS_PER_MATCHING == 0) {
        Schedule local = SlotMatching.build(graph, beliefs::waitsAtLeast, budget);
        if (best == null || graph.qoa(local) > graph.qoa(best)) {
          end = Math.min(sweeps, Math.max(sweep, sweeps / 2) + PATIENCE * sweeps);
          best = local;
          incumbent.offer(graph.toNetwork(local));
        }
      }
    }
    sweeps *= GROWTH;
    return best;
  }
}
