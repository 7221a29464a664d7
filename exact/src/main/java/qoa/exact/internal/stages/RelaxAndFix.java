package qoa.exact.internal.stages;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.lagrangian.Domains;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.lagrangian.ProjectedLbfgs;
import qoa.exact.internal.search.SlotMatching;
import qoa.instances.Schedule;

/**
 * Relax-and-fix: turns prices into a schedule from the last slot down: match, keep the next slot as
 * matched, and price what is left again. New prices make up for each choice, which one matching by
 * fixed prices cannot.
 *
 * <p>Nearly all that is lost, is lost in the last few slots, where two likely nodes may be rivals
 * for the same part of the network. So it can first <em>pin</em> the nodes on which most hangs, one
 * by one, with new prices after each.
 */
final class RelaxAndFix extends Stage {
  /** Its weight among the stages that look for schedules. */
  private static final double WEIGHT = 0.85;

  /**
   * The most evaluations of a rounding, and the share of them that every other one gives to pins.
   */
  private static final long EVALUATIONS = 6_000;

  private static final double PIN_SHARE = 0.5;

  /** The most that chance adds to a node's claim, as a share of it. */
  private static final double NOISE = 1;

  /** Annealing afterwards, as a share of the work on the rounding. */
  private static final double ANNEALING = 0.8;

  /**
   * The same three in a large search, where a rounding also takes at most a share of the budget.
   */
  private static final long EVALUATIONS_WHEN_LARGE = 12_000;

  private static final double PIN_SHARE_WHEN_LARGE = 0.4;
  private static final double NOISE_WHEN_LARGE = 0.5;
  private static final double SHARE_WHEN_LARGE = 0.8;

  /** There, a later rounding keeps fewer than so many of the best schedule's last slots. */
  private static final int MOST_KEPT = 6;

  /** The evaluations after a slot is fixed and after a pin, and the most pins in one slot. */
  private static final int EVALUATIONS_PER_STEP = 200;

  private static final int EVALUATIONS_PER_PIN = 80;
  private static final int PINS_PER_STEP = 8;

  /** With fewer, a rounding is little better than one matching. */
  private static final int LEAST_EVALUATIONS = 5 * EVALUATIONS_PER_STEP;

  /** A node is pinned if its chance is between these, and so many mean weights hang on it. */
  private static final double LEAST_CHANCE = 0.05;

  private static final double SURE = 0.8;
  private static final double HEAVY = 5;

  /** The priority of a node in a slot that is already kept, which is above any other. */
  private static final double KEPT = 1e6;

  /** Lets a node on which nothing hangs still count by how likely it is. */
  private static final double LEAST_REACH = 0.01;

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
    return search.root == null || tooLate ? 0 : WEIGHT;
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
        NOISE);
    Draft draft =
        run(graph.deadline, EVALUATIONS, (long) (steps % 2 * PIN_SHARE * EVALUATIONS), budget);
    if (draft != null) {
      worker.keepIfBest(draft);
    }
    double ticks = (budget.spent() - before) * Budget.TICKS_PER_UNIT;
    worker.lastAnnealing = (long) (ANNEALING * ticks / SimulatedAnnealing.TICKS_PER_LOOK);
    Annealing.run(worker, worker.draft, worker.lastAnnealing, budget);
    worker.draft = null;
  }

  private void stepWhenLarge(Budget budget) {
    double affordable =
        SHARE_WHEN_LARGE * budget.horizon() * Budget.TICKS_PER_UNIT / search.root().dual().ticks();
    long evaluations = (long) Math.min(EVALUATIONS_WHEN_LARGE, affordable);
    tooLate = evaluations < LEAST_EVALUATIONS && search.uses(Technique.SQUEAKY_WHEEL);
    if (!tooLate) {
      int open = Math.max(1, graph.deadline - (steps == 0 ? 0 : worker.random.nextInt(MOST_KEPT)));
      Schedule best = graph.fromNetwork(incumbent.result().schedule());
      begin(
          worker.dual(),
          search.root().start(),
          new Domains(graph).keeping(best, open),
          NOISE_WHEN_LARGE);
      long forPins = (long) (PIN_SHARE_WHEN_LARGE * (double) evaluations);
      Annealing.runLarge(worker, run(open, evaluations, forPins, budget), budget);
    }
  }

  /** Rounds the root's prices with no noise and no pins. That moves the dual which it is given. */
  void plainly(LagrangianDual used, Budget budget) {
    begin(used, search.root().start(), new Domains(graph), 0);
    Draft unused = run(graph.deadline, EVALUATIONS, 0, budget);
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
   * @param forPins how many of those may go to pins
   */
  private @Nullable Draft run(int open, long evaluations, long forPins, Budget budget) {
    long began = dual.evaluations();
    Draft best = null;
    while (open > 0 && !budget.expired()) {
      boolean settled = settle(EVALUATIONS_PER_STEP, budget);
      boolean pinning = search.uses(Technique.NODE_FIXING) && dual.evaluations() - began < forPins;
      if (pinning) {
        pin(open - 1, budget);
      }
      long steps = Math.max(1, (began + evaluations - dual.evaluations()) / EVALUATIONS_PER_STEP);
      int next = pinning ? open - 1 : (int) (open - (open + steps - 1) / steps);
      Draft draft = match(open, next, budget);
      incumbent.offer(graph.toNetwork(draft.local()));
      best = best == null || draft.qoa() >= best.qoa() ? draft : best;
      if (LagrangianDual.isLarge(graph)
          ? settled && dual.limit() < Annealing.HOPELESS * incumbent.target()
          : dual.bound(budget).floor() < incumbent.target()) {
        break;
      }
      open = next;
      narrow(domains.keeping(draft.local(), open));
    }
    return best;
  }

  private boolean settle(int evaluations, Budget budget) {
    return dual.settle(
        new ProjectedLbfgs.Goal(evaluations, ProjectedLbfgs.ROUGH, incumbent.target()), budget);
  }

  private void narrow(Domains narrower) {
    domains = narrower;
    dual.narrow(domains);
  }

  private void pin(int slot, Budget budget) {
    for (int pins = 0; pins < PINS_PER_STEP && !budget.expired(); pins++) {
      int heaviest = Schedule.NONE;
      double most = HEAVY * graph.unit;
      for (int node = graph.sinks; node < graph.senders(slot); node++) {
        double chance = dual.flow(node, slot);
        if (chance > LEAST_CHANCE
            && chance < SURE
            && domains.allows(node, slot - 1)
            && claim(node, slot) > most) {
          most = claim(node, slot);
          heaviest = node;
        }
      }
      if (heaviest == Schedule.NONE) {
        return;
      }
      narrow(domains.atLeast(heaviest, slot));
      settle(EVALUATIONS_PER_PIN, budget);
    }
  }

  /** How likely a node is in a slot, times how much hangs on it. */
  private double claim(int node, int slot) {
    return dual.flow(node, slot)
        * (dual.reach(node, slot) + LEAST_REACH * graph.unit)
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
