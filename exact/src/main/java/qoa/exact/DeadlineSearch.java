package qoa.exact;

import java.util.function.Consumer;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.stages.Scheduler;
import qoa.exact.internal.stages.ShortSearch;
import qoa.exact.internal.stages.Technique;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * What a search for the least deadline knows: the quickest schedule that collects every reachable
 * source, and the longest deadline that is refuted. Weights do not bear on the question, so its
 * network has none.
 */
abstract sealed class DeadlineSearch permits TreeDeadlineSearch, ScheduleDeadlineSearch {
  /** A probe, or the scheduling of a tree, gets this share of what is left. */
  private static final double STEP_SHARE = 1.0 / 3;

  final Network network;
  final Settings settings;
  final Budget budget;
  final int sources;
  private final Runnable progress;
  int lowerBound;
  Result refutation;

  DeadlineSearch(Network network, Settings settings, Budget budget, Runnable progress) {
    this.network = network;
    this.settings = settings;
    this.progress = progress;
    this.budget = budget;
    sources = network.reachableSourceCount();
    lowerBound = network.leastFullDeadline();
    int under = Math.max(0, lowerBound - 1);
    refutation = CountingBound.addTo(Result.of(Schedule.empty(network, under)), network, under);
  }

  /** Searches until the deadline meets its lower bound, or the time is up. */
  abstract void run();

  abstract int deadline();

  /** The best schedule. */
  abstract Schedule schedule();

  /** The best schedule, fitted to another deadline. */
  abstract Schedule schedule(int deadline, Budget time);

  /** Keeps a schedule if it leads to the quickest yet. */
  abstract void offer(Schedule schedule);

  Budget step() {
    return budget.share(STEP_SHARE);
  }

  /** Asks of a deadline whether it collects every source, and learns from the answer. */
  void ask(int deadline, Consumer<Incumbent> search) {
    progress.run();
    Incumbent incumbent =
        new Incumbent(
            network, deadline, Result.of(schedule(deadline, step())), sources, result -> {});
    search.accept(incumbent);
    offer(incumbent.result().schedule());
    if (incumbent.result().bound() < sources && deadline >= lowerBound) {
      lowerBound = deadline + 1;
      refutation = incumbent.result();
    }
  }

  void probe(int deadline) {
    ask(deadline, incumbent -> ShortSearch.probe(incumbent, settings, step()));
  }

  /** Moves the best deadline down by bisection. */
  void descend() {
    for (int low = lowerBound; low < deadline() && !budget.expired(); ) {
      int middle = (low + deadline()) / 2;
      probe(middle);
      low = deadline() > middle ? middle + 1 : low;
    }
  }

  /**
   * Sets the whole of {@link Exact} on the deadline just under the best, for as long as that falls.
   */
  void finish(Budget time) {
    for (int tried = -1; lowerBound < deadline() && tried != deadline() - 1; ) {
      int under = deadline() - 1;
      ask(under, incumbent -> Scheduler.run(incumbent, Technique.all(), settings, time));
      tried = under;
    }
  }
}
