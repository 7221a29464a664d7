package qoa.exact;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Countdown;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * What a search for the least deadline knows: the quickest schedule that collects every reachable
 * source, and the longest deadline that is refuted. Weights do not bear on the question, so its
 * network has none.
 */
abstract sealed class DeadlineSearch permits TreeDeadlineSearch, ProtocolDeadlineSearch {
  /** A probe, or the scheduling of a tree, gets one of so many parts of the time that is left. */
  private static final int STEPS_IN_TIME_LEFT = 3;

  final Network network;
  final Settings settings;
  final Countdown countdown;
  final int sources;
  private final Runnable progress;
  int lowerBound;
  Result refutation;

  DeadlineSearch(Network network, Settings settings, Runnable progress) {
    this.network = network;
    this.settings = settings;
    this.progress = progress;
    countdown = Countdown.start(settings);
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
  abstract Schedule schedule(int deadline, Countdown time);

  /** Keeps a schedule if it leads to the quickest yet. */
  abstract void offer(Schedule schedule);

  Countdown step() {
    return countdown.atMost(countdown.secondsLeft() / STEPS_IN_TIME_LEFT);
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

  /** Moves the best deadline down by bisection. */
  void descend(IntConsumer probe) {
    for (int low = lowerBound; low < deadline() && !countdown.expired(); ) {
      int middle = (low + deadline()) / 2;
      probe.accept(middle);
      low = deadline() > middle ? middle + 1 : low;
    }
  }

  /**
   * Sets the whole of {@link Exact} on the deadline just under the best, for as long as that falls.
   */
  void finish(Countdown time) {
    for (int tried = -1; lowerBound < deadline() && tried != deadline() - 1; ) {
      int under = deadline() - 1;
      ask(under, incumbent -> Stages.run(network, under, incumbent, settings, time, true));
      tried = under;
    }
  }
}
