package qoa.verify;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import qoa.exact.Exact;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.schedule.Certificates;
import qoa.verify.internal.schedule.CertifiedBound;
import qoa.verify.internal.schedule.Judgement;

/** Solves for the most QoA at a deadline. */
record QoaSolving(
    Problem problem,
    Settings settings,
    Consumer<String> notices,
    Consumer<Supplier<String>> progress)
    implements Solving {
  @Override
  public Outcome solve(Algorithm algorithm, boolean certify) {
    Network network = problem.network();
    int deadline = problem.deadline();
    long start = System.nanoTime();
    Settings shown =
        settings.withProgress(
            settings.progress().andThen(result -> progress.accept(() -> state(result))));
    Answer answer = Answer.solve(algorithm, network, deadline, shown);
    answer.notices().forEach(notices);
    boolean searchedAlready =
        answer.proof() == Proof.CERTIFICATE
            && (algorithm instanceof Exact || answer.status() == Status.OPTIMAL);
    if (certify && !searchedAlready) {
      Result certified =
          Certificates.search(network, deadline, answer.result(), settings, secondsSince(start));
      // A certificate is a part of what exact does, and no work of any other algorithm.
      double seconds = algorithm instanceof Exact ? secondsSince(start) : answer.seconds();
      answer = Answer.check(algorithm.name(), network, deadline, certified, seconds);
    }
    return new Outcome(
        problem,
        algorithm,
        new Judgement(
            deadline,
            new Verdict(answer.qoa(), List.of(), answer.result().schedule()),
            List.of(),
            List.of()),
        answer.bound(),
        answer.proof(),
        certify || answer.proof() == Proof.CERTIFICATE ? certified(answer) : Optional.empty(),
        answer.seconds());
  }

  @Override
  public Outcome secondOpinion(Algorithm engine, Outcome first) {
    return solve(engine, false);
  }

  private Optional<CertifiedBound> certified(Answer answer) {
    return answer
        .result()
        .certificate()
        .map(
            prices ->
                new CertifiedBound(
                    new Labelled(prices, OptionalInt.of(problem.deadline())),
                    answer.proof() == Proof.CERTIFICATE
                        ? answer.bound()
                        : CertificateChecker.bound(problem.network(), problem.deadline(), prices)));
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private String state(Result result) {
    return "best "
        + Checker.check(problem.network(), problem.deadline(), result.schedule()).qoa()
        + (result.proof() == Proof.NONE
            ? ""
            : ", bound " + Math.min(result.bound(), problem.network().totalWeight()));
  }
}
