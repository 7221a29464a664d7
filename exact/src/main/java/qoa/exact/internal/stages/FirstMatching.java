package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.search.SlotMatching;

/** A first schedule, by a maximum matching in each slot, with no prices to steer it. */
final class FirstMatching extends Stage {
  FirstMatching(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return steps == 0 ? AT_ONCE : 0;
  }

  @Override
  void step(Budget budget) {
    incumbent.offerTree(
        graph.toNetwork(SlotMatching.build(graph, SlotMatching.byDepth(graph), budget)),
        budget.clock());
  }
}
