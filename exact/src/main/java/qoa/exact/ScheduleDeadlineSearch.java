package qoa.exact;

import java.util.Set;
import java.util.stream.IntStream;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Channels;
import qoa.exact.internal.stages.Scheduler;
import qoa.exact.internal.stages.Technique;
import qoa.heuristic.GreedyShortestPaths;
import qoa.heuristic.Settings;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.internal.Schedules;

/**
 * The search for the least deadline where a tree does not settle its best slots. Short local
 * searches move the best deadline down. The one-hop rule gives a first lower bound, which quick
 * refutations then raise.
 */
final class ScheduleDeadlineSearch extends DeadlineSearch {
  /** The shares of the time left that go to the one-hop rule, and to each quick refutation. */
  private static final double ONE_HOP_SHARE = 0.05;

  private static final double REFUTATION_SHARE = 0.08;

  /**
   * Up to this size a proof is likely, so the whole search has most of the time before lesser
   * bounds are sought.
   */
  private static final int SMALL = 64;

  private static final double SMALL_SHARE = 0.85;

  private static final Set<Technique> REFUTING =
      Set.of(Technique.LAGRANGIAN, Technique.CLIQUE_CUTS, Technique.CLAUSE_LEARNING);

  private Schedule best;

  ScheduleDeadlineSearch(Network network, Settings settings, Budget budget, Runnable progress) {
    super(network, settings, budget, progress);
    best =
        withoutEmptyStart(
            new GreedyShortestPaths().solve(network, network.size(), settings).schedule());
  }

  @Override
  int deadline() {
    return deadlineOf(best);
  }

  private int deadlineOf(Schedule schedule) {
    return Schedules.deadline(network, schedule);
  }

  @Override
  Schedule schedule() {
    return best;
  }

  @Override
  Schedule schedule(int deadline, Budget time) {
    return best.shifted(deadline - deadline());
  }

  @Override
  void offer(Schedule schedule) {
    if (schedule.qoa(network) == sources && deadlineOf(withoutEmptyStart(schedule)) < deadline()) {
      best = withoutEmptyStart(schedule);
    }
  }

  /** A relay that sends before every source carries nothing, and is dropped. */
  private Schedule withoutEmptyStart(Schedule schedule) {
    return schedule.shifted(
        -IntStream.range(0, network.size())
            .filter(node -> network.isSource(node) && schedule.participates(node))
            .map(schedule::waitingTime)
            .min()
            .orElse(deadlineOf(schedule)));
  }

  @Override
  void run() {
    if (lowerBound < deadline()) {
      learnFromOneHop();
    }
    descend();
    if (network.size() <= SMALL) {
      finish(budget.share(SMALL_SHARE));
    }
    // The deadline just under the best is left to the whole search.
    for (int tried = -1; tried < lowerBound && lowerBound < deadline() - 1 && !budget.expired(); ) {
      int next = lowerBound;
      ask(
          next,
          incumbent ->
              Scheduler.run(incumbent, REFUTING, settings, budget.share(REFUTATION_SHARE)));
      tried = next;
    }
    finish(budget);
  }

  private void learnFromOneHop() {

    DeadlineSearch relaxed =
        new TreeDeadlineSearch(
            network.under(Interference.ONE_HOP),
            settings,
            budget.share(Channels.areAmple(network) ? 1 : ONE_HOP_SHARE),
            () -> {});
    relaxed.run();
    offer(Channels.assign(network, relaxed.schedule()));
    if (relaxed.lowerBound > lowerBound) {
      lowerBound = relaxed.lowerBound;
      refutation =
          relaxed.refutation.withSchedule(Channels.assign(network, relaxed.refutation.schedule()));
    }
  }
}
