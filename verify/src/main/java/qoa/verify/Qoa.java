package qoa.verify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import qoa.exact.Exact;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Schedule;
import qoa.instances.ScheduleRow;
import qoa.instances.Tree;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.internal.schedule.CertificateCheck;
import qoa.verify.internal.schedule.CertifiedBound;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;

/**
 * Solves, certifies, cross-checks and checks one {@link Problem}. It is immutable, so threads may
 * share it. Each call has the whole of the limits, and an interrupt stops it.
 *
 * <p>Any call throws a {@link Fault} in place of a result that contradicts itself.
 */
public final class Qoa {
  private final Settings settings;
  private final Consumer<String> notices;
  private final Consumer<Supplier<String>> progress;

  private Qoa(Settings settings, Consumer<String> notices, Consumer<Supplier<String>> progress) {
    this.settings = settings;
    this.notices = notices;
    this.progress = progress;
  }

  /** Takes the limits, the seed and the threads of each call. */
  public static Qoa with(Settings settings) {
    return new Qoa(settings, notice -> {}, line -> {});
  }

  /** Sets who is told what was assumed, and the likely cause of a rejection or a weak bound. */
  public Qoa withNotices(Consumer<String> notices) {
    return new Qoa(settings, notices, progress);
  }

  /**
   * Sets who is offered a line on how a search stands, perhaps from another thread. The line is
   * made only if it is asked for. It is for people to read, and its form may change.
   */
  public Qoa withProgress(Consumer<Supplier<String>> progress) {
    return new Qoa(settings, notices, progress);
  }

  /** Searches for the optimum with {@code exact}. */
  public Outcome solve(Problem problem) {
    return solve(problem, new Exact());
  }

  /**
   * Runs an algorithm, and checks what it returns. Only our own algorithms' bounds are believed.
   *
   * @throws Failure if it gives no valid schedule
   * @throws InputException if one of ours refuses the network
   */
  public Outcome solve(Problem problem, Algorithm algorithm) {
    return solving(problem).solve(algorithm, false);
  }

  /** Solves with {@code exact}, and spends what is left of the time on a certificate. */
  public Outcome certify(Problem problem) {
    return certify(problem, new Exact());
  }

  /**
   * The same for any algorithm's schedule. The outcome always has a certificate, which may prove
   * less than its bound.
   *
   * @throws InputException for the latency, unless the algorithm is {@code exact}
   */
  public Outcome certify(Problem problem, Algorithm algorithm) {
    return solving(problem).solve(algorithm, true);
  }

  /**
   * Holds a valid outcome against an engine that shares no formulation with the one that proved it.
   *
   * @return that engine's outcome, which confirms the optimum if it is optimal with the same score
   * @throws Fault if either's schedule beats the other's bound
   * @throws InputException if the network is too large for that engine
   */
  public Outcome crossCheck(Outcome first) {
    int score = first.score();
    Algorithm second = Algorithms.secondOpinion(first.algorithm().orElse(null), first.proof());
    Outcome other = solving(first.problem()).secondOpinion(second, first);
    Objective objective = first.problem().objective();
    if (objective.beats(score, other.bound()) || objective.beats(other.score(), first.bound())) {
      throw new Fault(
          "%s and %s contradict each other: one has %s, the other %s"
              .formatted(
                  first.algorithm().map(Algorithm::name).orElse("a given schedule"),
                  second.name(),
                  first,
                  other));
    }
    return other;
  }

  private Solving solving(Problem problem) {
    return switch (problem.objective()) {
      case QOA -> new QoaSolving(problem, settings, notices, progress);
      case LATENCY -> new LatencySolving(problem, settings, notices, progress);
    };
  }

  /** Judges a schedule as it stands. One that is not valid is an outcome too. */
  public Outcome check(Problem problem, Schedule schedule) {
    return check(problem, GivenSchedule.of(problem.network(), schedule));
  }

  /** The same by the nodes' ids. A node that is given no channel sends on channel 0. */
  public Outcome check(Problem problem, List<ScheduleRow> rows, Map<String, Integer> channels) {
    return check(problem, GivenSchedule.of(problem.network(), rows, channels));
  }

  /**
   * Gives a tree its best schedule, and judges that. Under protocol interference this takes a
   * search, and a notice says whether its result is proved.
   */
  public Outcome check(Problem problem, Tree tree) {
    return check(problem, GivenSchedule.of(problem.network(), tree));
  }

  private Outcome check(Problem problem, GivenSchedule given) {
    Objective objective = problem.objective();
    Judgement judged = objective.judge(given.within(settings), problem.deadline());
    judged.remarks().forEach(notices);
    long bound = objective.trivialBound(problem.network());
    return new Outcome(problem, null, judged, bound, Proof.NONE, Optional.empty(), 0);
  }

  /**
   * Replaces an outcome's bound by the one that the checker recomputes from a certificate. The
   * label only says where to look first, and explains a weak bound.
   *
   * @throws CancellationException if the time runs out first, or the thread is interrupted
   */
  public Outcome check(Outcome outcome, Labelled certificate) {
    Problem problem = outcome.problem();
    Objective objective = problem.objective();
    CertifiedBound proved =
        objective.bound(
            new CertificateCheck(
                problem.network(), certificate, Countdown.start(settings), notices),
            outcome.judged());
    if (outcome.valid() && objective.beats(outcome.score(), proved.bound())) {
      throw new Fault(
          "a certificate gave the bound %s, under a checked %s of %s"
              .formatted(proved.bound(), objective.label(), outcome.score()));
    }
    return new Outcome(
        problem,
        outcome.algorithm().orElse(null),
        outcome.judged(),
        proved.bound(),
        Proof.CERTIFICATE,
        Optional.of(proved),
        outcome.seconds());
  }
}
