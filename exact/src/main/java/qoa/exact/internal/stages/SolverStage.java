package qoa.exact.internal.stages;

import java.util.function.Predicate;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.models.NativeLibrary;

/**
 * A stage whose bounds have no certificate, and which cannot be paused. So it waits while the
 * certifying stages have their chance, and then runs for a slice of work that grows each time that
 * it was not enough.
 */
abstract class SolverStage extends Stage {
  /** The units that it waits, but at most half of the budget, or with clashes a quarter. */
  private static final double DELAY = 3;

  private static final double DELAY_WITH_CLASHES = 2;
  private static final double DELAY_WITH_CLASHES_FOR_ALL = 0.25;

  /** The first slice is its share of so many delays, and each next one is so much longer. */
  private static final double GROWTH = 2;

  private static final double GROWTH_WITH_CLASHES = 4;

  /** While CP-SAT loads, it asks again after so many units, and waits so many seconds. */
  private static final double UNTIL_NEXT_ASK = 0.01;

  private static final double WAIT = 0.002;

  private double growth = 1;
  private double nextAsk;

  SolverStage(Worker worker) {
    super(worker);
  }

  private double usualDelay() {
    if (!graph.clashes) {
      return DELAY;
    }
    return incumbent.wantsAll() ? DELAY_WITH_CLASHES_FOR_ALL : DELAY_WITH_CLASHES;
  }

  @Override
  double delay() {
    double delay = Math.min(usualDelay(), search.horizon / (graph.clashes ? 4 : 2));
    return Math.max(nextAsk, LagrangianDual.isTooCoarse(graph) ? 0 : delay);
  }

  /** Gives a run its slice. One that declines to start waits as if it had used it. */
  void inSlice(double share, Budget budget, Predicate<Budget> run) {
    double factor = graph.clashes ? GROWTH_WITH_CLASHES : GROWTH;
    double slice = share * usualDelay() * factor * growth / (graph.clashes ? 2 : 1);
    double before = budget.spent();
    spent += run.test(budget.atMost(slice)) ? 0 : slice;
    growth *= budget.spent() - before > slice / 2 ? factor : 1;
  }

  /** Other stages go on while it loads, unless that would make the result depend on the clock. */
  boolean hasCpSat(Budget budget) {
    boolean loaded =
        NativeLibrary.await(budget.isRepeatable() ? budget.clock() : budget.clock().atMost(WAIT));
    nextAsk = loaded ? 0 : worker.turns + UNTIL_NEXT_ASK;
    return loaded;
  }
}
