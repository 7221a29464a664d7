package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SpinPool;
import qoa.exact.internal.lagrangian.CliqueSeparator;
import qoa.exact.internal.lagrangian.LagrangianBound;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.lagrangian.ProjectedLbfgs;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.SlotMatching;

/**
 * Minimises the Lagrangian dual of the whole problem, at falling temperatures, until its prices can
 * steer the other stages. Each temperature gives a bound. With clashes it also adds clique
 * inequalities, and with none it gives a matching by the prices.
 */
final class LagrangianRoot extends Stage {
  /** The temperature, in mean weights, at which prices steer the search. */
  private static final double STEERING = 0.015;

  /** Over so many nodes, colder prices cost more to keep settled than they give back. */
  private static final int MANY_NODES = 2_000;

  private static final double STEERING_MANY = 0.03;

  /**
   * Its share of the budget: prices that are still far from their best must leave some to use them.
   */
  private static final double SHARE = 0.6;

  private static final double SHARE_WITH_CLASHES = 0.4;

  /** Where only every source will do, other stages often decide sooner. */
  private static final double SHARE_WITH_CLASHES_FOR_ALL = 0.15;

  /** The evaluations at one temperature, at most. */
  private static final int EVALUATIONS = 3_000;

  private static final int EVALUATIONS_WITH_CLASHES = 200;

  /** Before those, it looks so often for cliques, each time after so many evaluations. */
  private static final int CUT_ROUNDS = 20;

  private static final int EVALUATIONS_PER_CUT_ROUND = 100;

  /** There are no cliques over so many arcs times slots, whose flows take 8 bytes each. */
  private static final long MAX_ARC_SLOTS_FOR_CUTS = 8_000_000;

  LagrangianRoot(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return steps == 0 && LagrangianDual.fits(graph) ? AT_ONCE : 0;
  }

  @Override
  void step(Budget budget) {
    Search.Root root = graph.clashes ? withCuts(budget) : withMatchings(budget);
    search.root = root;
    if (!search.isLarge()) {
      Incumbent branching = incumbent.loggingTo(search.log, Technique.BRANCH_AND_BOUND.toString());
      search.tree = new BranchTree(graph, branching, root.bound(), root.start());
    }
  }

  private Search.Root withMatchings(Budget budget) {
    double steering = graph.unit * (graph.size > MANY_NODES ? STEERING_MANY : STEERING);
    Budget share = budget.share(SHARE);
    try (SpinPool pool = new SpinPool(search.settings.threads())) {
      for (LagrangianDual dual = new LagrangianDual(graph, pool); ; dual.cool()) {
        Search.Root root = settle(this, dual, share, budget);
        if (dual.temperature() <= steering || share.expired()) {
          return root;
        }
      }
    }
  }

  /**
   * One temperature with no clashes. The prices have the share, and the matching all the budget.
   */
  static Search.Root settle(Stage stage, LagrangianDual dual, Budget share, Budget budget) {
    do {
      dual.settle(
          new ProjectedLbfgs.Goal(EVALUATIONS, ProjectedLbfgs.ROUGH, stage.incumbent.target()),
          share);
    } while (!share.expired() && dual.widenIfTooNarrow());
    LagrangianBound bound = dual.bound(budget);
    double[][] guidance = dual.guidance();
    stage.incumbent.offerCertificate(bound.floor(), bound::certificate);
    stage.incumbent.offer(
        stage.graph.toNetwork(
            SlotMatching.build(stage.graph, (node, slot) -> guidance[slot][node], budget)));
    return new Search.Root(dual, bound, dual.start(), guidance, null, 0);
  }

  private Search.Root withCuts(Budget whole) {
    double before = whole.spent();
    Budget budget =
        whole.share(
            incumbent.wantsAll() && search.uses(Technique.LOCAL_SEARCH)
                ? SHARE_WITH_CLASHES_FOR_ALL
                : SHARE_WITH_CLASHES);
    CliqueSeparator separator =
        search.uses(Technique.CLIQUE_CUTS)
                && CliqueSeparator.fits(graph)
                && graph.arcSlots() <= MAX_ARC_SLOTS_FOR_CUTS
            ? new CliqueSeparator(graph, new Hearing(graph))
            : null;
    LagrangianDual dual =
        separator == null ? new LagrangianDual(graph) : new LagrangianDual(graph, separator);
    LagrangianBound best = null;
    LagrangianDual.Start start = null;
    for (; ; dual.cool()) {
      dual.settleWithTolls(CUT_ROUNDS, goal(EVALUATIONS_PER_CUT_ROUND), budget);
      dual.settle(goal(EVALUATIONS_WITH_CLASHES), budget);
      LagrangianBound bound = dual.bound(budget);
      best = best == null || bound.value() < best.value() ? bound : best;
      incumbent.offerCertificate(bound.floor(), bound::certificate);
      search.steering = LocalSearch.steeringBy(graph, dual);
      if (start == null || start.temperature() > STEERING * graph.unit) {
        start = dual.start();
      }
      boolean cool = dual.temperature() <= STEERING * graph.unit;
      if (budget.expired() || (cool && !BranchAndBound.isWorthCooling(dual, incumbent))) {
        return new Search.Root(
            dual, best, start, new double[0][], separator, whole.spent() - before);
      }
    }
  }

  private ProjectedLbfgs.Goal goal(int evaluations) {
    return new ProjectedLbfgs.Goal(evaluations, ProjectedLbfgs.FINE, incumbent.target());
  }
}
