package qoa.exact.internal.search;

import java.util.function.Consumer;
import java.util.function.Supplier;
import qoa.exact.internal.base.Bounds;
import qoa.exact.internal.prices.Counting;
import qoa.heuristic.Countdown;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Certificate;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.internal.Schedules;

/** The best schedule and the best bound of one solve, which its threads share. */
public final class Incumbent {
  private final Network network;
  private final int deadline;
  private final int wanted;
  private final Consumer<Result> progress;
  private volatile Result result;
  private volatile int qoa;

  /**
   * Starts from a result.
   *
   * @param wanted the least QoA of interest: the search ends once the bound is under it
   */
  public Incumbent(
      Network network, int deadline, Result start, int wanted, Consumer<Result> progress) {
    this.network = network;
    this.deadline = deadline;
    this.wanted = wanted;
    this.progress = progress;
    result = Counting.bound(start, network, deadline);
    qoa = start.schedule().qoa(network);
  }

  /**
   * Starts from FastInitTree, which is quick at any size, and optimal at any deadline of n or more.
   */
  public static Incumbent initial(Network network, int deadline, Settings settings) {
    return new Incumbent(
        network,
        deadline,
        PaperAlgorithm.FAST_INIT_TREE.solve(network, deadline, settings),
        0,
        settings.progress());
  }

  /** The same question on this network under the one-hop rule, starting from the best schedule. */
  public Incumbent relaxedTo(Network oneHop) {
    Schedule best = result.schedule();
    return new Incumbent(
        oneHop,
        deadline,
        Result.of(new Schedule(best.parents(), best.waitingTimes())),
        wanted,
        unused -> {});
  }

  public Result result() {
    return result;
  }

  /** The result to hand out, rescheduled so that no relay participates for nothing. */
  public Result finish(Countdown countdown) {
    return result.withSchedule(rescheduled(result.schedule(), countdown));
  }

  public int qoa() {
    return qoa;
  }

  /** The least QoA that is still worth a search. */
  public int target() {
    return Math.max(qoa + 1, wanted);
  }

  public boolean closed() {
    return result.bound() < target();
  }

  public synchronized void offer(Schedule schedule) {
    int offered = schedule.qoa(network);
    if (offered > qoa) {
      qoa = offered;
      update(result.withSchedule(schedule));
    }
  }

  /** Whether only a schedule that collects every reachable source is of interest. */
  public boolean wantsAll() {
    return target() >= network.reachableWeight();
  }

  /**
   * Offers the tree of a schedule for any deadline, with the best waiting times that are cheap to
   * find.
   */
  public void offerTree(Schedule schedule, Countdown countdown) {
    offer(rescheduled(schedule, countdown));
  }

  /** Never worse than the schedule given, if that is for this deadline. */
  private Schedule rescheduled(Schedule schedule, Countdown countdown) {
    if (network.interference().isProtocol()) {
      return Schedules.withoutIdleRelays(
          network, schedule.shifted(deadline - Schedules.deadline(network, schedule)));
    }
    WaitingAssignment tree = new WaitingAssignment(network, new Tree(network, schedule.parents()));
    Schedule again = tree.schedule(deadline, countdown);
    return Schedules.deadline(network, schedule) == deadline
            && schedule.qoa(network) > again.qoa(network)
        ? schedule
        : again;
  }

  /** Takes a bound as it is. One under the schedule ends the solve as our own fault. */
  public synchronized void offerBound(int bound, Proof proof) {
    if (bound < result.bound()) {
      update(result.withBound(bound, proof));
    }
  }

  public synchronized void offerCertificate(int bound, Supplier<Certificate> certificate) {
    if (bound < result.bound()
        || (bound == result.bound() && result.proof() != Proof.CERTIFICATE)) {
      update(result.withCertificate(bound, certificate.get()));
    }
  }

  private void update(Result better) {
    Bounds.requireAtLeast(network, better.bound(), better.proof(), qoa);
    result = better;
    progress.accept(better);
  }
}
