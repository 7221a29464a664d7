package qoa.exact;

import java.time.Duration;
import java.util.stream.IntStream;
import qoa.exact.internal.base.Channels;
import qoa.exact.internal.protocol.ProtocolPipeline;
import qoa.heuristic.Countdown;
import qoa.heuristic.GreedyShortestPaths;
import qoa.heuristic.Settings;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.internal.Schedules;

/**
 * The search for the least deadline under protocol interference. Short walks move the best deadline
 * down. The one-hop rule gives a first lower bound, which quick refutations then raise.
 */
final class ProtocolDeadlineSearch extends DeadlineSearch {
  /** The shares of the time left that go to the one-hop rule, and to each quick refutation. */
  private static final double ONE_HOP_SHARE = 0.05;

  private static final double REFUTATION_SHARE = 0.08;

  /**
   * Up to this size a proof is likely, so the whole search has most of the time before lesser
   * bounds are sought.
   */
  private static final int SMALL = 64;

  private static final double SMALL_SHARE = 0.85;

  private Schedule best;

  ProtocolDeadlineSearch(Network network, Settings settings, Runnable progress) {
    super(network, settings, progress);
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
  Schedule schedule(int deadline, Countdown time) {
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
    descend(
        deadline ->
            ask(
                deadline,
                incumbent ->
                    ProtocolPipeline.probe(network, deadline, incumbent, settings, step())));
    if (network.size() <= SMALL) {
      finish(countdown.atMost(SMALL_SHARE * countdown.secondsLeft()));
    }
    // The deadline just under the best is left to the whole search.
    for (int tried = -1;
        tried < lowerBound && lowerBound < deadline() - 1 && !countdown.expired(); ) {
      int next = lowerBound;
      ask(
          next,
          incumbent ->
              ProtocolPipeline.refute(
                  network,
                  next,
                  incumbent,
                  settings,
                  countdown.atMost(REFUTATION_SHARE * countdown.secondsLeft())));
      tried = next;
    }
    finish(countdown);
  }

  private void learnFromOneHop() {
    double seconds = (Channels.areAmple(network) ? 1 : ONE_HOP_SHARE) * countdown.secondsLeft();
    DeadlineSearch relaxed =
        new TreeDeadlineSearch(
            network.under(Interference.ONE_HOP),
            settings.withTimeLimit(Duration.ofMillis((long) (1000 * seconds))),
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
