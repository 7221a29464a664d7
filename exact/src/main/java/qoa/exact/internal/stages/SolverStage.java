package qoa.exact.internal.stages;

import java.util.function.Predicate;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Dual;
import qoa.exact.internal.base.Tuning.Solvers;
import qoa.exact.internal.models.NativeLibrary;

/**
 * A stage whose bounds have no certificate, and which cannot be paused. So it waits while the
 * certifying stages have their chance, and then runs for a slice of work that grows each time that
 * it was not enough.
 */
abstract class SolverStage extends Stage {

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
      return Solvers.DELAY;
    }
    return incumbent.wantsAll() ? Solvers.DELAY_WITH_CLASHES_FOR_ALL : Solvers.DELAY_WITH_CLASHES;
  }

  @Override
  double delay() {
    double delay = Math.min(usualDelay(), search.horizon / (graph.clashes ? 4 : 2));
    return Math.max(nextAsk, graph.unit > Dual.LARGEST_UNIT ? 0 : delay);
  }

  /** Gives a run its slice. One that declines to start waits as if it had used it. */
  void inSlice(double share, Budget budget, Predicate<Budget> run) {
    double factor = graph.clashes ? Solvers.GROWTH_WITH_CLASHES : Solvers.GROWTH;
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
