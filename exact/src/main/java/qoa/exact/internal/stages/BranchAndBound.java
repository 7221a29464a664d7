package qoa.exact.internal.stages;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.lagrangian.Domains;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.lagrangian.ProjectedLbfgs;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.SlotMatching;
import qoa.exact.internal.stages.BranchTree.Branch;
import qoa.instances.Schedule;

/**
 * Best-first branch and bound with diving: a step follows the best open branch of the {@link
 * BranchTree} down, and solves the Lagrangian dual of each case on the way. Those prices also lead
 * to schedules.
 */
final class BranchAndBound extends Stage {
  /** The most evaluations at one temperature, and about the most in one step. */
  private static final int EVALUATIONS_PER_TEMPERATURE = 400;

  private static final int EVALUATIONS_PER_DIVE = 2000;

  /** In units of QoA. */
  private static final double COLDEST = 0.0005;

  /** A branch is split once colder prices would leave its bound no further under the target. */
  private static final double HOPELESS = 0.05;

  /** Where every source is wanted, the bound leaves that mark very slowly. */
  private static final double HOPELESS_FOR_ALL = 0.01;

  /** Each branch looks so often for new tolls, after a descent of so many evaluations. */
  private static final int TOLL_ROUNDS = 3;

  private static final int EVALUATIONS_PER_TOLL_ROUND = 45;

  /** With clashes, in a larger network branches neither narrow a wide gap nor refute a deadline. */
  private static final long MAX_ARC_SLOTS_FOR_WIDE_GAP = 40_000;

  private @Nullable BranchSelection selection;

  BranchAndBound(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    BranchTree tree = search.tree;
    boolean hopeless =
        graph.clashes
            && graph.arcSlots() > MAX_ARC_SLOTS_FOR_WIDE_GAP
            && (incumbent.wantsAll() || !worker.isNearProof());
    return tree == null || hopeless || !tree.hasOpenBranch() ? 0 : 1 - worker.scheduleShare();
  }

  /** With clashes, the root's prices count against its share. */
  @Override
  double delay() {
    double schedules = worker.scheduleShare();
    return search.root().work() * schedules / (1 - schedules);
  }

  @Override
  void step(Budget budget) {
    BranchTree tree = requireNonNull(search.tree);
    spent += steps == 0 ? search.root().work() : 0;
    long end = worker.dual().evaluations() + EVALUATIONS_PER_DIVE;
    Optional<Branch> next = tree.take();
    for (int depth = 1; next.isPresent() && !budget.expired(); depth++) {
      if (worker.dual().evaluations() > end) {
        tree.putBack(next.get());
        break;
      }
      next = explore(tree, next.get(), worker.random.nextInt(depth) == 0, budget);
    }
  }

  /** Whether colder prices may bring the bound under the target. */
  static boolean isWorthCooling(LagrangianDual dual, Incumbent incumbent) {
    double margin = incumbent.wantsAll() ? HOPELESS_FOR_ALL : HOPELESS;
    return dual.limit() <= incumbent.target() - margin && dual.temperature() >= COLDEST;
  }

  /**
   * Prices a branch until it closes or clearly will not, and returns the case to follow.
   *
   * @param toRound whether the next rounding should start from it
   */
  private Optional<Branch> explore(BranchTree tree, Branch branch, boolean toRound, Budget budget) {
    LagrangianDual dual = worker.dual();
    Domains domains = tree.resume(branch, dual);
    BranchSelection.Origin origin = null;
    dual.settleWithTolls(
        TOLL_ROUNDS,
        new ProjectedLbfgs.Goal(
            EVALUATIONS_PER_TOLL_ROUND, ProjectedLbfgs.FINE, incumbent.target()),
        budget);
    while (true) {
      dual.settle(
          new ProjectedLbfgs.Goal(
              EVALUATIONS_PER_TEMPERATURE, ProjectedLbfgs.FINE, incumbent.target()),
          budget);
      if (origin == null) {
        origin = new BranchSelection.Origin(dual.start(), dual.softValue(), domains);
      }
      if (tree.tighten(branch, dual.bound(budget)) || budget.expired()) {
        return Optional.empty();
      }
      lookForSchedules(dual, budget);
      if (!isWorthCooling(dual, incumbent)) {
        LagrangianDual.Start start = origin.start();
        worker.branch = toRound ? origin : worker.branch;
        if (selection == null) {
          selection =
              new BranchSelection(graph, dual, incumbent, search.uses(Technique.STRONG_BRANCHING));
        }
        return selection
            .best(origin, budget)
            .flatMap(cut -> tree.split(branch, cut.node(), cut.slot(), start));
      }
      dual.cool();
    }
  }

  private void lookForSchedules(LagrangianDual dual, Budget budget) {
    if (search.uses(Technique.MATCHING)) {
      double[][] guidance = dual.guidance();
      Schedule local = SlotMatching.build(graph, (node, slot) -> guidance[slot][node], budget);
      incumbent.offer(graph.toNetwork(local));
      worker.keepIfBest(new Draft(local, graph.qoa(local), guidance));
    } else {
      worker.steering = LocalSearch.steeringBy(graph, dual);
    }
  }
}
