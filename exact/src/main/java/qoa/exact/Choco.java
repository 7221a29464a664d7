package qoa.exact;

import java.util.concurrent.atomic.AtomicBoolean;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.restart.LubyCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.selectors.values.IntDomainMax;
import org.chocosolver.solver.search.strategy.selectors.variables.DomOverWDeg;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * Choco, with clause learning, on the direct model. It shares no formulation with {@link CpSat},
 * and so serves to check it on networks of up to a few dozen nodes. It runs on one thread.
 */
public final class Choco implements Algorithm {
  /** Creates the algorithm. */
  public Choco() {}

  @Override
  public String name() {
    return "choco";
  }

  @Override
  public Result solve(Network network, int deadline, Settings settings) {
    Countdown countdown = Countdown.start(settings);
    return PlainEngine.solve(
        network,
        deadline,
        settings,
        Proof.CHOCO,
        findings -> {
          DirectModel.checkSize(network, deadline);
          // Once stopped it stays stopped, so that a model left half built is never searched.
          AtomicBoolean stopped = new AtomicBoolean();
          Countdown lasting = countdown.orWhen(stopped::get);
          Background.runWithin(
              countdown,
              () ->
                  search(
                      network,
                      new DirectModel(network, deadline, lasting),
                      settings.seed(),
                      lasting,
                      findings),
              () -> stopped.set(true));
        });
  }

  private static void search(
      Network network, DirectModel direct, long seed, Countdown countdown, PlainEngine findings) {
    if (countdown.expired()) {
      return;
    }
    Solver solver = direct.model().getSolver();
    solver.setSearch(
        Search.lastConflict(
            Search.intVarSearch(
                new DomOverWDeg<>(direct.waitingTimes(), seed),
                new IntDomainMax(),
                direct.waitingTimes())),
        Search.inputOrderUBSearch(direct.parentChoices()));
    solver.addRestarter(
        new Restarter(
            new LubyCutoff(100), new FailCounter(direct.model(), 100), Integer.MAX_VALUE, false));
    solver.addStopCriterion(countdown::expired);
    int best = -1;
    while (solver.solve()) {
      Schedule schedule = direct.schedule();
      best = Math.max(best, schedule.sourceCount(network));
      findings.schedule(schedule);
    }
    if (solver.getSearchState() == SearchState.TERMINATED && !countdown.expired()) {
      findings.bound(best);
    }
  }
}
