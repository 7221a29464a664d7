package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Beliefs;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.exact.internal.beliefs.BeliefPropagation;
import qoa.exact.internal.search.SlotMatching;
import qoa.instances.Schedule;

/**
 * Turns {@link BeliefPropagation} into schedules. Its runs grow longer, since a slow one decides
 * better.
 */
final class Reinforcement extends Stage {

  private double sweeps = Beliefs.FIRST_SWEEPS;

  Reinforcement(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    if (search.root == null || !BeliefPropagation.suit(graph)) {
      return 0;
    }
    return worker.boundLeavesNoneOut() ? Beliefs.WEIGHT_FOR_ALL : Beliefs.WEIGHT;
  }

  @Override
  double delay() {
    return Beliefs.DELAY;
  }

  @Override
  void step(Budget budget) {
    Schedule best = run(worker.boundLeavesNoneOut(), budget);
    Draft draft = new Draft(best, graph.qoa(best), search.root().guidance());
    Annealing.run(worker, draft, Beliefs.ANNEALING * graph.size, budget);
  }

  /** Offers each schedule on the way, and returns the best in the graph's numbers. */
  Schedule run(boolean wantsAll, Budget budget) {
    BeliefPropagation beliefs = new BeliefPropagation(graph, worker.random);
    Schedule best = null;
    double end = sweeps;
    for (int sweep = 0; best == null || (sweep < end && !budget.expired()); sweep++) {
      beliefs.sweep(Beliefs.WEAKEST + (Beliefs.STRONGEST - Beliefs.WEAKEST) * sweep / sweeps);
      budget.spend(Ticks.SWEEP * (double) graph.arcSlots());
      if (wantsAll) {
        beliefs.urge();
      }
      if (sweep % Beliefs.SWEEPS_PER_MATCHING == 0) {
        Schedule local = SlotMatching.build(graph, beliefs::waitsAtLeast, budget);
        if (best == null || graph.qoa(local) > graph.qoa(best)) {
          end = Math.min(sweeps, Math.max(sweep, sweeps / 2) + Beliefs.PATIENCE * sweeps);
          best = local;
          incumbent.offer(graph.toNetwork(local));
        }
      }
    }
    sweeps *= Beliefs.GROWTH;
    return best;
  }
}
