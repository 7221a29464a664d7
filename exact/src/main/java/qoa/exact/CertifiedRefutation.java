package qoa.exact;

import java.util.function.BiFunction;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.stages.Scheduler;
import qoa.exact.internal.stages.Technique;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * The longest deadline at which a certificate shows that some reachable source is left out. Its
 * network has no weights.
 */
final class CertifiedRefutation {
  /** The share of the time left that a first attempt at a deadline gets. */
  private static final double PROBE_SHARE = 0.1;

  private final Network network;
  private final Settings settings;
  private final Budget budget;
  private int deadline;
  private Result result;

  /** Starts from what counting refutes. */
  CertifiedRefutation(Network network, Settings settings, Budget budget) {
    this.network = network;
    this.settings = settings;
    this.budget = budget;
    deadline = Math.max(0, network.leastFullDeadline() - 1);
    result = CountingBound.addTo(Result.of(Schedule.empty(network, deadline)), network, deadline);
  }

  int deadline() {
    return deadline;
  }

  Result result() {
    return result;
  }

  /** Keeps a result if its certificate refutes its deadline, and no longer one is refuted. */
  void offer(int at, Result found) {
    if (at >= deadline
        && found.proof() == Proof.CERTIFICATE
        && found.bound() < network.reachableSourceCount()) {
      deadline = at;
      result = found;
    }
  }

  /**
   * Works up to a deadline that is known to be too short. Brief attempts, at that one and then by
   * bisection, secure what is cheap. The rest of the time goes to the next deadlines in turn.
   *
   * @param start gives a schedule for a deadline, within a time
   */
  void raiseTo(int goal, BiFunction<Integer, Budget, Schedule> start) {
    int high = goal;
    for (int at = goal; deadline < high && !budget.expired(); at = (deadline + high + 1) / 2) {
      attempt(at, start, budget.share(PROBE_SHARE));
      high = deadline == at ? high : at - 1;
    }
    for (int at = deadline + 1; at <= goal && at == deadline + 1 && !budget.expired(); at++) {
      attempt(at, start, budget);
    }
  }

  private void attempt(int at, BiFunction<Integer, Budget, Schedule> start, Budget time) {
    int sources = network.reachableSourceCount();
    Incumbent incumbent =
        new Incumbent(network, at, Result.of(start.apply(at, time)), sources, unused -> {});
    Scheduler.run(incumbent, Technique.certifying(), settings, time);
    if (incumbent.qoa() == sources) {
      throw new IllegalStateException(
          "a schedule collects all of " + network.name() + " at the refuted deadline " + at);
    }
    offer(at, incumbent.result());
  }
}
