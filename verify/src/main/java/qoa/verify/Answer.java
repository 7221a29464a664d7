package qoa.verify;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import qoa.exact.CountingBound;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Tree;
import qoa.instances.internal.Schedules;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.run.OurAlgorithms;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.TreeSchedules;

/**
 * A result that the checker has passed. Its QoA is the checker's count, and a bound that rests on a
 * certificate is the checker's too.
 */
public final class Answer {
  private final int deadline;
  private final int qoa;
  private final Result result;
  private final double seconds;
  private final List<String> notices;

  private Answer(Network network, int qoa, Result result, double seconds, List<String> notices) {
    deadline = Schedules.deadline(network, result.schedule());
    this.notices = notices;
    this.qoa = qoa;
    this.result = result;
    this.seconds = seconds;
  }

  /**
   * Runs an algorithm and checks what it returns. Only our own algorithms' bounds are believed.
   * Under protocol interference, the tree of one of the paper's heuristics is given the best
   * schedule that {@code exact} finds for it, and a notice says whether that is proved. That search
   * is no part of its time.
   *
   * @throws Failure if an algorithm that is not ours gives no valid schedule
   * @throws Fault if one of ours does that, or contradicts itself
   */
  public static Answer solve(
      Algorithm algorithm, Network network, int deadline, Settings settings) {
    return solve(algorithm, network, deadline, settings, new RunClock(settings));
  }

  /** The same as a run, or as a part of one, whose clock the caller holds. */
  static Answer solve(
      Algorithm algorithm, Network network, int deadline, Settings settings, RunClock clock) {
    double before = clock.charged();
    Set<String> notices = new LinkedHashSet<>();
    Result result =
        OurAlgorithms.include(algorithm)
            ? clock.charge(() -> algorithm.solve(network, deadline, settings))
            : Guest.solve(algorithm, network, deadline, settings, clock, notices::add);
    double seconds = clock.charged() - before;
    if (algorithm instanceof PaperAlgorithm && TreeSchedules.needSearch(network)) {
      TreeSchedules.Scheduled best =
          TreeSchedules.atDeadline(
              network,
              new Tree(network, result.schedule().parents()),
              deadline,
              clock.rest(settings));
      notices.addAll(best.remarks());
      if (Checker.check(network, deadline, best.schedule()).qoa()
          >= Checker.check(network, deadline, result.schedule()).qoa()) {
        result = Result.of(best.schedule());
      }
    }
    Answer checked = check(algorithm.name(), network, deadline, result, seconds);
    return new Answer(network, checked.qoa, checked.result, checked.seconds, List.copyOf(notices));
  }

  /** Whether more time might have given a better one. */
  boolean isCutShort(Settings settings) {
    return status() != Status.OPTIMAL
        && seconds > 0
        && Duration.ofNanos((long) (seconds * 1e9)).compareTo(settings.timeLimit()) >= 0;
  }

  /**
   * Checks a result that one of our solvers gave, and bounds it by counting if it has no better.
   *
   * @throws Fault if the schedule is not valid, or the bound is contradicted
   */
  public static Answer check(
      String solver, Network network, int deadline, Result claimed, double seconds) {
    String where = solver + " on " + network.name() + " at D=" + deadline;
    Verdict verdict = Checker.check(network, deadline, claimed.schedule());
    if (!verdict.valid()) {
      throw new Fault(where + " gave an invalid schedule: " + verdict.violations().get(0));
    }
    // A proof by search keeps its name even where counting would do as well.
    Result result =
        claimed.bound() <= verdict.qoa()
            ? claimed
            : CountingBound.addTo(claimed, network, deadline);
    result = result.withSchedule(verdict.schedule());
    if (result.certificate().isPresent()) {
      long proved = CertificateChecker.bound(network, deadline, result.certificate().get());
      if (proved <= result.bound()) {
        result = result.withCertificate((int) Math.max(-1, proved), result.certificate().get());
      } else if (result.proof() == Proof.CERTIFICATE) {
        throw new Fault(
            where
                + " claims the bound "
                + result.bound()
                + ", but its certificate proves only "
                + proved);
      }
    }
    if (result.bound() < verdict.qoa()) {
      throw new Fault(
          where
              + " claims the bound "
              + result.bound()
              + ", under its own checked QoA of "
              + verdict.qoa());
    }
    return new Answer(network, verdict.qoa(), result, seconds, List.of());
  }

  /**
   * Holds this answer against another for the same network and deadline.
   *
   * @throws Fault if either's schedule beats the other's bound
   */
  public void confirmWith(Answer other, String what) {
    if (qoa > other.bound() || other.qoa > bound()) {
      throw new Fault(
          what
              + " contradict each other: one has QoA "
              + qoa
              + " and bound "
              + bound()
              + " ("
              + proof()
              + "), the other QoA "
              + other.qoa
              + " and bound "
              + other.bound()
              + " ("
              + other.proof()
              + ")");
    }
  }

  /**
   * The weight of the sources that the schedule collects, which with no weights is their number.
   */
  public int qoa() {
    return qoa;
  }

  /** The deadline that it is for. */
  int deadline() {
    return deadline;
  }

  /** No schedule collects more. */
  public int bound() {
    return result.bound();
  }

  /** What the bound rests on. */
  public Proof proof() {
    return result.proof();
  }

  /** Optimal if the QoA meets the bound, else feasible. */
  public Status status() {
    return Status.of(qoa, bound());
  }

  /** The schedule and the certificate. */
  public Result result() {
    return result;
  }

  /**
   * What was assumed in reading an outside program's output, and how far a tree's schedule is
   * proved.
   */
  public List<String> notices() {
    return notices;
  }

  /**
   * The algorithm's own time, without the checker's or that of the search for a tree's slots. It is
   * 0 for a schedule that lay in a file.
   */
  public double seconds() {
    return seconds;
  }
}
