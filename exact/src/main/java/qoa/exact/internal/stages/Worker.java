package qoa.exact.internal.stages;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.lagrangian.CliqueSeparator;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.search.Incumbent;

/**
 * One thread's part in a search: what its stages hand to one another, and how it divides its work.
 */
final class Worker {
  /** With no clashes, schedules first get this share of the work, and never less than that. */
  private static final double FIRST_SHARE = 0.7;

  private static final double LEAST_SHARE = 0.15;

  /** Where the bound leaves no source out, branches seldom lower it. */
  private static final double LEAST_SHARE_FOR_ALL = 0.6;

  /** The share is halved after so many times the work that led to the last better schedule. */
  private static final double PATIENCE = 3;

  /** With clashes, their share is set by the gap. */
  private static final double NARROW_GAP_SHARE = 0.35;

  private static final double WIDE_GAP_SHARE = 0.7;
  private static final double SHARE_FOR_ALL = 0.5;

  /** A gap of up to so many mean weights is narrow. */
  private static final int NARROW_GAP = 4;

  final Search search;
  final Incumbent incumbent;
  final UniformRandomProvider random;
  final boolean isFirst;

  boolean hasHelpers;

  /** The units that it has spent on stages that take turns, and how many to the last record. */
  double turns;

  private double untilRecord;
  private int record;

  /** The best schedule since the last annealing. */
  @Nullable Draft draft;

  /** A branch that it has met, from which the next rounding starts. */
  BranchSelection.@Nullable Origin branch;

  /** As {@link Search#steering}, from its last branch. */
  double @Nullable [][] steering;

  /** The last annealing of a draft, in looks at a link. */
  long lastAnnealing;

  private @Nullable LagrangianDual dual;
  private String running = "";
  private double nestedWork;
  private long nestedNanos;

  Worker(Search search, Incumbent shared, long seed, boolean isFirst) {
    this.search = search;
    this.isFirst = isFirst;
    incumbent = shared.loggingTo(search.log, running);
    random = RandomSource.SPLIT_MIX_64.create(seed);
  }

  /** Its own tables of prices. */
  LagrangianDual dual() {
    if (dual == null) {
      CliqueSeparator separator = search.root().separator();
      dual =
          separator == null
              ? new LagrangianDual(search.graph)
              : new LagrangianDual(search.graph, separator);
    }
    return dual;
  }

  /** Runs work under a technique's name, if that is in use. One may run another within it. */
  void run(Technique technique, Budget budget, Runnable work) {
    if (!search.uses(technique)) {
      return;
    }
    String outer = running;
    double outerWork = nestedWork - budget.spent();
    long outerNanos = nestedNanos - System.nanoTime();
    double workBefore = budget.spent() - nestedWork;
    long nanosBefore = System.nanoTime() - nestedNanos;
    running = technique.toString();
    incumbent.credit(running);
    work.run();
    search.log.stepped(
        running,
        budget.spent() - nestedWork - workBefore,
        (double) (System.nanoTime() - nestedNanos - nanosBefore) / 1e9);
    nestedWork = outerWork + budget.spent();
    nestedNanos = outerNanos + System.nanoTime();
    running = outer;
    incumbent.credit(outer);
  }

  void tookTurn(double work) {
    turns += work;
    if (incumbent.qoa() > record) {
      record = incumbent.qoa();
      untilRecord = turns;
    }
  }

  void keepIfBest(Draft other) {
    if (draft == null || other.qoa() >= draft.qoa()) {
      draft = other;
    }
  }

  /** The share of its work that looks for schedules. Branching gets the rest. */
  double scheduleShare() {
    if (search.graph.clashes) {
      return incumbent.wantsAll()
          ? SHARE_FOR_ALL
          : isNearProof() ? NARROW_GAP_SHARE : WIDE_GAP_SHARE;
    }
    return Math.max(
        boundLeavesNoneOut() ? LEAST_SHARE_FOR_ALL : LEAST_SHARE,
        turns == 0 ? FIRST_SHARE : FIRST_SHARE / (1 + turns / (PATIENCE * untilRecord)));
  }

  boolean boundLeavesNoneOut() {
    return incumbent.result().bound() >= incumbent.all();
  }

  boolean isNearProof() {
    return incumbent.result().bound() - incumbent.qoa() <= NARROW_GAP * search.graph.unit;
  }
}
