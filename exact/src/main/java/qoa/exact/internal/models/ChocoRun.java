package qoa.exact.internal.models;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.restart.LubyCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.selectors.values.IntDomainMax;
import org.chocosolver.solver.search.strategy.selectors.variables.DomOverWDeg;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.instances.Network;
import qoa.instances.Schedule;

/** One search of Choco on the {@link DirectModel}. */
public final class ChocoRun {
  /** The unit of Luby's sequence. */
  private static final int FAILURES_PER_RESTART = 100;

  private ChocoRun() {}

  /** Reports each schedule found, and the optimum if the search ends before the budget. */
  public static void solve(
      Network network,
      int deadline,
      long seed,
      Budget budget,
      Consumer<Schedule> schedules,
      IntConsumer bounds) {
    DirectModel direct = new DirectModel(network, deadline, budget);
    if (budget.expired()) {
      return;
    }
    Solver solver = direct.model().getSolver();
    solver.setSearch(
        Search.lastConflict(
            Search.intVarSearch(
                new DomOverWDeg<>(direct.waitingTimes(), seed),
                new IntDomainMax(),
                direct.waitingTimes())),
        Search.inputOrderUBSearch(direct.parentChoices()),
        Search.inputOrderLBSearch(direct.channels()));
    solver.addRestarter(
        new Restarter(
            new LubyCutoff(FAILURES_PER_RESTART),
            new FailCounter(direct.model(), FAILURES_PER_RESTART),
            Integer.MAX_VALUE,
            false));
    solver.addStopCriterion(
        () -> {
          budget.spend(Ticks.CHOCO_VARIABLE * direct.model().getNbVars());
          return budget.expired();
        });
    int best = -1;
    while (solver.solve()) {
      Schedule schedule = direct.schedule();
      best = Math.max(best, schedule.qoa(network));
      schedules.accept(schedule);
    }
    if (solver.getSearchState() == SearchState.TERMINATED && !budget.expired()) {
      bounds.accept(best);
    }
  }
}
