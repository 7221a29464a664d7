package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.lagrangian.LagrangianBound;
import qoa.exact.internal.lagrangian.LagrangianDual;

/**
 * Goes on with the root's prices, at lower temperatures, for as long as that can lower the bound by
 * much. In a large search the bound comes from this alone.
 */
final class Cooling extends Stage {
  /** It ends at this temperature, or once it could lower the bound by no more than this. */
  private static final double COLDEST = 1e-4;

  private static final double LEAST_PROMISE = 0.1;

  /** In a large network, it also ends once that is no more than this share of the bound. */
  private static final double LEAST_SHARE_PROMISED = 5e-4;

  /** Its share of the budget. In a large search it has all, if a helper looks for schedules. */
  private static final double SHARE = 0.5;

  private static final double SHARE_WHEN_LARGE = 1.0 / 3;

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
        whole.share(search.isLarge() ? worker.hasHelpers ? 1 : SHARE_WHEN_LARGE : SHARE);
    Search.Root root = search.root();
    LagrangianDual dual = root.dual();
    LagrangianBound best = root.bound();
    double leastShare = LagrangianDual.isLarge(graph) ? LEAST_SHARE_PROMISED : 0;
    while (!budget.expired()
        && dual.temperature() > COLDEST
        && best.value() - dual.limit() > Math.max(LEAST_PROMISE, leastShare * dual.limit())) {
      dual.cool();
      LagrangianBound next = LagrangianRoot.settle(this, dual, budget, budget).bound();
      best = next.value() < best.value() ? next : best;
    }
    search.root = new Search.Root(dual, best, root.start(), root.guidance(), null, root.work());
  }
}
