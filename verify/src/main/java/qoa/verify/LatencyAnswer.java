package qoa.verify;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import qoa.exact.Exact;
import qoa.exact.MinDeadline;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.FullCollection;
import qoa.verify.internal.schedule.Judgement;

/**
 * A schedule that collects every reachable source, as the checker has confirmed, with the number of
 * slots that it takes.
 */
public final class LatencyAnswer {
  private final Judgement judged;
  private final int bound;
  private final Proof proof;
  private final double seconds;
  private final List<String> notices;

  private LatencyAnswer(
      Judgement judged, int bound, Proof proof, double seconds, Collection<String> notices) {
    this.judged = judged;
    this.bound = bound;
    this.proof = proof;
    this.seconds = seconds;
    this.notices = List.copyOf(notices);
  }

  /**
   * Runs an algorithm for the least latency. {@code exact} searches for the least deadline, and an
   * outside program is run once. Any other needs a deadline, so it is run at several, and its
   * quickest tree is scheduled optimally. Under protocol interference that holds for the paper's
   * heuristics, and any other is scored by its own schedule. The time limit is for all of this.
   *
   * @throws Failure if it gives no valid schedule that collects every reachable source
   * @throws Fault if one of our algorithms gives an invalid schedule, or contradicts itself
   */
  public static LatencyAnswer solve(Algorithm algorithm, Network network, Settings settings) {
    return solve(algorithm, network, settings, new RunClock(settings));
  }

  /** The same as a run whose clock the caller holds. */
  static LatencyAnswer solve(
      Algorithm algorithm, Network network, Settings settings, RunClock clock) {
    if (algorithm instanceof Exact) {
      MinDeadline found = clock.charge(() -> MinDeadline.solve(network, settings));
      return check(network, found, clock.charged());
    }
    Set<String> notices = new LinkedHashSet<>();
    Judgement quickest =
        algorithm instanceof FileAlgorithm outside
            ? outside.judge(network, Row.NO_DEADLINE, settings, clock, notices::add)
            : QuickestTree.of(algorithm, network, settings, clock, notices::add);
    return new LatencyAnswer(quickest, 0, Proof.NONE, clock.charged(), notices);
  }

  /**
   * Checks the schedule and the lower bound that a search found.
   *
   * @throws Fault if either does not hold
   */
  public static LatencyAnswer check(Network network, MinDeadline found, double seconds) {
    Judgement full = FullCollection.of(network, found.schedule());
    int bound = found.lowerBound();
    Answer under =
        Answer.check("min-deadline", network, Math.max(0, bound - 1), found.refutation(), seconds);
    if (!full.accepted()
        || full.deadline() > found.deadline()
        || bound > full.deadline()
        || (bound > 0 && under.bound() >= full.verdict().qoa())) {
      throw new Fault("min-deadline on " + network.name() + " did not prove what it claims");
    }
    return new LatencyAnswer(full, bound, under.proof(), seconds, List.of());
  }

  /**
   * Has an engine try to beat a valid schedule. The answer is optimal if it proves that none can.
   */
  static LatencyAnswer oneSlotFewer(
      Algorithm engine, Network network, int latency, Schedule schedule, Settings settings) {
    Judgement known =
        new Judgement(
            latency, FullCollection.of(network, schedule).verdict(), List.of(), List.of());
    if (latency == 0) {
      return new LatencyAnswer(known, 0, Proof.NONE, 0, List.of());
    }
    Answer other = Answer.solve(engine, network, latency - 1, settings);
    Judgement quicker = FullCollection.of(network, other.result().schedule());
    boolean refuted = other.bound() < known.verdict().qoa();
    return new LatencyAnswer(
        quicker.accepted() ? quicker : known,
        refuted ? latency : 0,
        refuted ? other.proof() : Proof.NONE,
        other.seconds(),
        List.of());
  }

  Judgement judged() {
    return judged;
  }

  /** The slots from its first transmission to its last. */
  public int latency() {
    return judged.deadline();
  }

  /** The QoA of every reachable source. */
  public int qoa() {
    return judged.verdict().qoa();
  }

  /** No schedule takes fewer slots; 0 for a heuristic, which claims no bound. */
  public int bound() {
    return bound;
  }

  /** What the bound rests on. */
  public Proof proof() {
    return proof;
  }

  /** Optimal if the latency meets the bound, else feasible. */
  public Status status() {
    return Status.of(latency(), bound);
  }

  /** The schedule, whose deadline is its latency. */
  public Schedule schedule() {
    return judged.verdict().schedule();
  }

  /** What was assumed in reading the algorithm's output, and whether it reached the time limit. */
  public List<String> notices() {
    return notices;
  }

  /** The algorithm's own time, over all the deadlines at which it was run. */
  public double seconds() {
    return seconds;
  }
}
