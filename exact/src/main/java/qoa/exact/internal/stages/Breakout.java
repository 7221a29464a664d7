package qoa.exact.internal.stages;

import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Weighting;
import qoa.exact.internal.search.BreakoutSearch;

/**
 * Looks for a schedule with every source by a {@link BreakoutSearch}, which finds no other. It
 * starts anew from the best schedule each time that its steps have doubled.
 */
final class Breakout extends Stage {
  private @Nullable BreakoutSearch state;

  Breakout(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    boolean suits =
        (graph.bars || worker.wantsAllOfLargeField())
            && wantsAllOnOneChannel()
            && graph.deadline < Long.SIZE;
    return suits && incumbent.qoa() < graph.totalWorth ? Weighting.SHARE : 0;
  }

  @Override
  void step(Budget budget) {
    state = state == null ? new BreakoutSearch(graph, worker.random) : state;
    if (steps == 0 || (steps >= Weighting.FIRST_STEPS && Integer.bitCount(steps) == 1)) {
      state.load(graph.fromNetwork(incumbent.result().schedule()));
    }
    if (state.run(
        budget.atMost(
            Weighting.TICKS_PER_ARC_SLOT * (double) graph.arcSlots() / Budget.TICKS_PER_UNIT))) {
      incumbent.offer(graph.toNetwork(state.schedule()));
    }
  }
}
