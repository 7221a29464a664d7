package qoa.exact.internal.stages;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Anneal;
import qoa.exact.internal.base.Tuning.Descent;
import qoa.exact.internal.base.Tuning.Rounding;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.exact.internal.lagrangian.Domains;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.search.SlotMatching;
import qoa.instances.Schedule;

/**
 * Relax-and-fix: turns prices into a schedule from the last slot down: match, keep the next slot as
 * matched, and price what is left again. New prices make up for each choice, which one matching by
 * fixed prices cannot.
 */
final class RelaxAndFix extends Stage {

  /** The priority of a node in a slot that is already kept, which is above any other. */
  private static final double KEPT = 1e6;

  @SuppressWarnings("NullAway.Init") // each rounding begins by setting these
  private LagrangianDual dual;

  @SuppressWarnings("NullAway.Init")
  private Domains domains;

  /** By node: a factor on its claim to a slot. */
  private double[] noise = {};

  /** In a large search: whether the budget is too short for another rounding. */
  private boolean tooLate;

  RelaxAndFix(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return search.root == null || tooLate ? 0 : Rounding.WEIGHT;
  }

  @Override
  void step(Budget budget) {
    if (search.isLarge()) {
      stepWhenLarge(budget);
      return;
    }
    double before = budget.spent();
    BranchSelection.Origin branch = worker.branch;
    begin(
        worker.dual(),
        branch == null ? search.root().start() : branch.start(),
        branch == null ? new Domains(graph) : branch.domains(),
        Rounding.NOISE);
    Draft draft = run(graph.deadline, Rounding.EVALUATIONS, budget);
    if (draft != null) {
      worker.keepIfBest(draft);
    }
    double ticks = (budget.spent() - before) * Budget.TICKS_PER_UNIT;
    worker.lastAnnealing = (long) (Rounding.ANNEALING * ticks / Ticks.LOOK);
    Annealing.run(worker, worker.draft, worker.lastAnnealing, budget);
    worker.draft = null;
  }

  private void stepWhenLarge(Budget budget) {
    double affordable =
        Rounding.SHARE_WHEN_LARGE
            * budget.horizon()
            * Budget.TICKS_PER_UNIT
            / search.root().dual().ticks();
    long evaluations = (long) Math.min(Rounding.EVALUATIONS_WHEN_LARGE, affordable);
    tooLate = evaluations < Rounding.LEAST_EVALUATIONS && search.uses(Technique.SQUEAKY_WHEEL);
    if (!tooLate) {
      int open =
          Math.max(
              1, graph.deadline - (steps == 0 ? 0 : worker.random.nextInt(Rounding.MOST_KEPT)));
      Schedule best = graph.fromNetwork(incumbent.result().schedule());
      begin(
          worker.dual(),
          search.root().start(),
          new Domains(graph).keeping(best, open),
          Rounding.NOISE_WHEN_LARGE);

      Annealing.runLarge(worker, run(open, evaluations, budget), budget);
    }
  }

  /** Rounds the root's prices with no noise. That moves the dual which it is given. */
  void plainly(LagrangianDual used, Budget budget) {
    begin(used, search.root().start(), new Domains(graph), 0);
    Draft unused = run(graph.deadline, Rounding.EVALUATIONS, budget);
  }

  private void begin(LagrangianDual used, LagrangianDual.Start start, Domains within, double most) {
    dual = used;
    domains = within;
    noise = new double[graph.size];
    Arrays.setAll(noise, node -> most == 0 ? 1 : worker.random.nextDouble(1, 1 + most));
    dual.resume(start, domains);
  }

  /**
   * Offers each schedule on the way, and gives up once the prices show that none can be a record. A
   * step keeps several slots if the evaluations would not last otherwise.
   *
   * @param open the slots from this one up are kept already
   * @param evaluations about the most that it may take
   */
  private @Nullable Draft run(int open, long evaluations, Budget budget) {
    long began = dual.evaluations();
    Draft best = null;
    while (open > 0 && !budget.expired()) {
      boolean settled =
          dual.settle(Rounding.EVALUATIONS_PER_STEP, Descent.ROUGH, incumbent.target(), budget);
      long steps =
          Math.max(1, (began + evaluations - dual.evaluations()) / Rounding.EVALUATIONS_PER_STEP);
      int next = (int) (open - (open + steps - 1) / steps);
      Draft draft = match(open, next, budget);
      incumbent.offer(graph.toNetwork(draft.local()));
      best = best == null || draft.qoa() >= best.qoa() ? draft : best;
      if (search.isWide()
          ? settled && dual.limit() < Anneal.HOPELESS * incumbent.target()
          : dual.bound(budget).floor() < incumbent.target()) {
        break;
      }
      open = next;
      domains = domains.keeping(draft.local(), open);
      dual.narrow(domains);
    }
    return best;
  }

  /** How likely a node is in a slot, times how much hangs on it. */
  private double claim(int node, int slot) {
    return dual.flow(node, slot)
        * (dual.reach(node, slot) + Rounding.LEAST_REACH * graph.unit)
        * noise[node];
  }

  private Draft match(int open, int next, Budget budget) {
    double[][] guidance = dual.guidance();
    SlotMatching.Priority priority =
        (node, slot) -> {
          if (slot < next || !domains.allows(node, slot)) {
            return guidance[slot][node];
          }
          return slot >= open ? KEPT * graph.unit : claim(node, slot);
        };
    Schedule local = SlotMatching.build(graph, priority, budget);
    return new Draft(local, graph.qoa(local), guidance);
  }
}
