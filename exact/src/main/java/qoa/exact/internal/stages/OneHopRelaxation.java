package qoa.exact.internal.stages;

import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Channels;
import qoa.exact.internal.base.Tuning.Brief;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Result;
import qoa.instances.Interference;

/**
 * Solves the network with its clashes dropped. That bound holds with them too, and with several
 * channels that schedule may need little more than a channel for each send.
 */
final class OneHopRelaxation extends Stage {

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
        Channels.areAmple(graph.network) ? budget : budget.share(Brief.ONE_HOP_SHARE));
    Result result = relaxed.finish(budget.clock());
    incumbent.offer(Channels.assign(graph.network, result.schedule()));
    incumbent.offerBoundOf(result);
  }
}
