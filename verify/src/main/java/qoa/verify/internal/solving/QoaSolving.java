package qoa.verify.internal.solving;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import qoa.exact.CountingBound;
import qoa.exact.Exact;
import qoa.exact.Sweep;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.Fault;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.outside.Guest;
import qoa.verify.internal.run.OurAlgorithms;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.Certificates;
import qoa.verify.internal.schedule.CertifiedBound;
import qoa.verify.internal.schedule.Judgement;
import qoa.verify.internal.schedule.TreeSchedules;

/** Solves for the most QoA at a deadline. */
public record QoaSolving(
    Network network,
    int deadline,
    Settings settings,
    Consumer<String> notices,
    Consumer<Supplier<String>> progress)
    implements Solving {
  @Override
  public Solution solve(Algorithm algorithm, boolean certify, RunClock clock) {
    long start = System.nanoTime();
    Solution found = run(algorithm, clock);
    boolean searchedAlready =
        found.proof() == Proof.CERTIFICATE && (algorithm instanceof Exact || found.optimal());
    if (!certify || searchedAlready) {
      return found;
    }
    Result certified =
        Certificates.search(network, deadline, found.result(), settings, secondsSince(start));
    // A certificate is a part of what exact does, and no work of any other algorithm.
    double seconds = algorithm instanceof Exact ? secondsSince(start) : found.seconds();
    return check(algorithm.name(), network, deadline, certified, seconds);
  }

  private Solution run(Algorithm algorithm, RunClock clock) {
    Settings shown =
        settings.withProgress(
            settings.progress().andThen(result -> progress.accept(() -> state(result))));
    double before = clock.charged();
    Set<String> told = new LinkedHashSet<>();
    Result result =
        OurAlgorithms.include(algorithm)
            ? clock.charge(() -> algorithm.solve(network, deadline, shown))
            : Guest.solve(algorithm, network, deadline, shown, clock, told::add);
    double seconds = clock.charged() - before;
    if (algorithm instanceof PaperAlgorithm && TreeSchedules.needSearch(network)) {
      TreeSchedules.Scheduled best =
          TreeSchedules.atDeadline(
              network, new Tree(network, result.schedule().parents()), deadline, clock.rest(shown));
      told.addAll(best.remarks());
      if (Checker.check(network, deadline, best.schedule()).qoa()
          >= Checker.check(network, deadline, result.schedule()).qoa()) {
        result = Result.of(best.schedule());
      }
    }
    Solution checked = check(algorithm.name(), network, deadline, result, seconds);
    told.forEach(notices);
    return checked;
  }

  @Override
  public Solution secondOpinion(Algorithm engine, int score, Schedule schedule) {
    return run(engine, new RunClock(settings));
  }

  @Override
  public Optional<Solution> stored(IntFunction<Optional<Solution>> answers) {
    return answers.apply(deadline);
  }

  @Override
  public Solution optimum(Optional<Solution> start, Supplier<Sweep> sweep) {
    start.ifPresent(known -> sweep.get().remember(deadline, known.result()));
    if (start.isPresent() && start.get().optimal()) {
      return start.get();
    }
    long began = System.nanoTime();
    Result result = sweep.get().solve(deadline, settings);
    return check("exact", network, deadline, result, secondsSince(began));
  }

  /**
   * Checks a result that one of our solvers gave, and bounds it by counting if it has no better.
   *
   * @throws Fault if the schedule is not valid, or the bound is contradicted
   */
  public static Solution check(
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
    Optional<CertifiedBound> certified =
        result
            .certificate()
            .map(
                prices ->
                    new CertifiedBound(
                        new Labelled(prices, OptionalInt.of(deadline)),
                        CertificateChecker.bound(network, deadline, prices)));
    if (certified.isPresent()) {
      long proved = certified.get().bound();
      if (proved <= result.bound()) {
        result =
            result.withCertificate(
                (int) Math.max(-1, proved), certified.get().certificate().certificate());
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
    Judgement judged = new Judgement(deadline, verdict, List.of(), List.of());
    return new Solution(verdict.qoa(), result, judged, certified, seconds);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private String state(Result result) {
    return "best "
        + Checker.check(network, deadline, result.schedule()).qoa()
        + (result.proof() == Proof.NONE
            ? ""
            : ", bound " + Math.min(result.bound(), network.totalWeight()));
  }
}
