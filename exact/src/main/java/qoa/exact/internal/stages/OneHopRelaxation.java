package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Channels;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Result;
import qoa.instances.Interference;

/**
 * Solves the network with its clashes dropped. That bound holds with them too, and with several
 * channels that schedule may need little more than a channel for each send.
 */
final class OneHopRelaxation extends Stage {
  /** Its share of the budget, unless there is a channel for every send. */
  private static final double SHARE = 0.2;

  OneHopRelaxation(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return steps == 0 && graph.network.interference().channels() > 1 ? AT_ONCE : 0;
  }

  @Override
  void step(Budget budget) {
    Incumbent relaxed = incumbent.relaxedTo(graph.network.under(Interference.ONE_HOP));
    Scheduler.run(
        relaxed,
        search.asked,
        search.settings,
        Channels.areAmple(graph.network) ? budget : budget.share(SHARE));
    Result result = relaxed.finish(budget.clock());
    incumbent.offer(Channels.assign(graph.network, result.schedule()));
    incumbent.offerBoundOf(result);
  }
}
