package qoa.verify;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import qoa.exact.Exact;
import qoa.exact.MinDeadline;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.schedule.Certificates;
import qoa.verify.internal.schedule.CertifiedBound;
import qoa.verify.internal.schedule.Judgement;

/** Solves for the least latency. */
record LatencySolving(
    Problem problem,
    Settings settings,
    Consumer<String> notices,
    Consumer<Supplier<String>> progress)
    implements Solving {
  @Override
  public Outcome solve(Algorithm algorithm, boolean certify) {
    if (algorithm instanceof Exact) {
      return search(algorithm, certify);
    }
    if (certify) {
      throw new InputException("only exact bounds the latency");
    }
    LatencyAnswer answer = LatencyAnswer.solve(algorithm, problem.network(), settings);
    answer.notices().forEach(notices);
    return outcome(algorithm, answer, answer.judged(), Optional.empty());
  }

  @Override
  public Outcome secondOpinion(Algorithm engine, Outcome first) {
    LatencyAnswer answer =
        LatencyAnswer.oneSlotFewer(
            engine, problem.network(), first.score(), first.schedule(), settings);
    return outcome(engine, answer, answer.judged(), Optional.empty());
  }

  private Outcome search(Algorithm exact, boolean certify) {
    long start = System.nanoTime();
    MinDeadline found =
        MinDeadline.solve(
            problem.network(),
            settings,
            state -> {
              String text = "deadline " + state.deadline() + ", lower bound " + state.lowerBound();
              progress.accept(() -> text);
            });
    if (certify) {
      progress.accept(() -> "certifying the lower bound " + found.lowerBound());
    }
    Result refuting = certify ? found.certify() : found.refutation();
    LatencyAnswer answer =
        LatencyAnswer.check(problem.network(), found, (System.nanoTime() - start) / 1e9);
    // The search's own schedule also gives a parent to each relay that has nothing to carry.
    Verdict whole = Checker.check(problem.network(), answer.latency(), found.schedule());
    return outcome(
        exact,
        answer,
        whole.valid()
            ? new Judgement(answer.latency(), whole, List.of(), List.of())
            : answer.judged(),
        refuting
            .certificate()
            .filter(unused -> certify || refuting.proof() == Proof.CERTIFICATE)
            .map(prices -> certified(answer, refuting, prices)));
  }

  private CertifiedBound certified(LatencyAnswer answer, Result refuting, Certificate prices) {
    Network network = problem.network();
    int deadline = refuting.schedule().waitingTime(network.sinks()[0]);
    // One that reaches the lower bound is the refutation, which the answer has checked.
    int proved =
        deadline + 1 >= answer.bound()
            ? answer.bound()
            : Certificates.lowerBound(
                network,
                at -> CertificateChecker.bound(network, at, prices),
                deadline,
                answer.bound());
    if (proved <= deadline && answer.bound() > 0) {
      throw new Fault(
          "a certificate for " + network.name() + " does not refute the deadline " + deadline);
    }
    return new CertifiedBound(
        new Labelled(prices, OptionalInt.of(Math.max(0, proved - 1))), proved);
  }

  private Outcome outcome(
      Algorithm algorithm,
      LatencyAnswer answer,
      Judgement judged,
      Optional<CertifiedBound> certified) {
    return new Outcome(
        problem, algorithm, judged, answer.bound(), answer.proof(), certified, answer.seconds());
  }
}
