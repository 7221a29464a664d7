package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Root;
import qoa.exact.internal.lagrangian.LagrangianBound;
import qoa.exact.internal.lagrangian.LagrangianDual;

/**
 * Goes on with the root's prices, at lower temperatures, for as long as that can lower the bound by
 * much. In a large search the bound comes from this alone.
 */
final class Cooling extends Stage {

  Cooling(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return steps == 0 && search.root != null ? AT_ONCE : 0;
  }

  @Override
  double delay() {
    return Scheduler.briefMoment(graph);
  }

  @Override
  void step(Budget whole) {
    Budget budget =
        whole.share(
            search.isLarge()
                ? worker.hasHelpers ? 1 : Root.COOLING_SHARE_WHEN_LARGE
                : Root.COOLING_SHARE);
    Search.Root root = search.root();
    LagrangianDual dual = root.dual();
    LagrangianBound best = root.bound();
    double leastShare = search.isWide() ? Root.LEAST_SHARE_PROMISED : 0;
    while (!budget.expired()
        && dual.temperature() > Root.COLDEST
        && best.value() - dual.limit() > Math.max(Root.LEAST_PROMISE, leastShare * dual.limit())) {
      dual.cool();
      LagrangianBound next = LagrangianRoot.settle(this, dual, budget, budget).bound();
      best = next.value() < best.value() ? next : best;
    }
    search.root = new Search.Root(dual, best, root.start(), root.guidance(), null, root.work());
  }
}
