package qoa.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.exact.CpSat;
import qoa.exact.Exact;
import qoa.exact.Sweep;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.run.OurAlgorithms;

/** Runs one case at a time: finds its optimum, runs each algorithm and seed, and makes the rows. */
final class CaseRunner {
  private final List<Algorithm> algorithms;
  private final List<Long> seeds;
  private final Settings each;
  private final boolean crossCheck;

  /** The settings are those of each run, apart from its seed. */
  CaseRunner(List<Algorithm> algorithms, List<Long> seeds, Settings each, boolean crossCheck) {
    this.algorithms = algorithms;
    this.seeds = seeds;
    this.each = each;
    this.crossCheck = crossCheck;
  }

  private record Attempt(
      String algorithm,
      long seed,
      Optional<Answer> answer,
      Status failure,
      String reason,
      double seconds) {}

  CaseOutcome run(Case subject, Instance instance, Sweep sweep) {
    Network network = instance.network();
    int deadline = subject.deadline();
    Optional<Answer> stored = instance.storedAnswer(deadline);
    // Where exact is itself compared, its row must be its own work.
    Optional<Answer> start =
        stored.filter(answer -> algorithms.stream().noneMatch(Exact.class::isInstance));
    start.ifPresent(answer -> sweep.remember(deadline, answer.result()));
    Optional<Answer> reused = start.filter(answer -> answer.status() == Status.OPTIMAL);
    Answer reference =
        reused.orElseGet(
            () -> {
              long began = System.nanoTime();
              Result result = sweep.solve(deadline, each);
              return Answer.check(
                  "exact", network, deadline, result, (System.nanoTime() - began) / 1e9);
            });
    List<Answer> answers = new ArrayList<>(List.of(reference));
    // A longer search may have found the stored schedule or bound, so this one only adds to them.
    stored.ifPresent(answer -> answers.add(0, answer));
    Optional<Answer> second =
        crossCheck
            ? attempt(
                    new CpSat(),
                    each.seed(),
                    () ->
                        Answer.solve(
                            Algorithms.secondOpinion(new Exact(), reference),
                            network,
                            deadline,
                            each))
                .answer()
            : Optional.empty();
    second.ifPresent(answers::add);
    boolean unconfirmed =
        crossCheck && second.filter(answer -> answer.status() == Status.OPTIMAL).isEmpty();
    List<Attempt> attempts = new ArrayList<>();
    for (Algorithm algorithm : algorithms) {
      for (long seed : seeds) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        attempts.add(
            attempt(
                algorithm,
                seed,
                () ->
                    algorithm instanceof Exact
                        ? reference
                        : Answer.solve(algorithm, network, deadline, each.withSeed(seed))));
      }
    }
    attempts.forEach(attempt -> attempt.answer().ifPresent(answers::add));
    Answer best = Collections.max(answers, Comparator.comparingInt(Answer::qoa));
    Answer tightest = Collections.min(answers, Comparator.comparingInt(Answer::bound));
    best.confirmWith(tightest, "two algorithms on " + subject);
    List<Row> rows =
        attempts.stream().map(attempt -> row(subject, attempt, best, tightest)).toList();
    List<Optional<Schedule>> schedules =
        attempts.stream()
            .map(attempt -> attempt.answer().map(answer -> answer.result().schedule()))
            .toList();
    return new CaseOutcome(
        subject,
        rows,
        schedules,
        () -> Optional.of(best.result().schedule()),
        reused.isPresent(),
        unconfirmed,
        "");
  }

  private Attempt attempt(Algorithm algorithm, long seed, Supplier<Answer> run) {
    long start = System.nanoTime();
    try {
      Answer answer = run.get();
      boolean cutShort =
          answer.status() != Status.OPTIMAL
              && Duration.ofNanos((long) (answer.seconds() * 1e9)).compareTo(each.timeLimit()) >= 0;
      return new Attempt(
          algorithm.name(),
          seed,
          Optional.of(answer),
          Status.FEASIBLE,
          Stream.concat(
                  cutShort ? Stream.of(Row.CUT_SHORT) : Stream.empty(), answer.notices().stream())
              .collect(Collectors.joining("; ")),
          answer.seconds());
    } catch (Failure | InputException e) {
      if (e instanceof InputException && !OurAlgorithms.include(algorithm)) {
        throw e;
      }
      Status status = e instanceof Failure failure ? failure.status() : Status.REFUSED;
      return new Attempt(
          algorithm.name(),
          seed,
          Optional.empty(),
          status,
          String.valueOf(e.getMessage()),
          (System.nanoTime() - start) / 1e9);
    }
  }

  private static Row row(Case subject, Attempt attempt, Answer best, Answer tightest) {
    int qoa = attempt.answer().map(Answer::qoa).orElse(0);
    Status status =
        attempt.answer().isPresent() && qoa == tightest.bound()
            ? Status.OPTIMAL
            : attempt.failure();
    return new Row(
        subject.instance(),
        subject.deadline(),
        attempt.algorithm(),
        attempt.seed(),
        qoa,
        best.qoa(),
        tightest.bound(),
        status,
        attempt.seconds(),
        tightest.proof(),
        attempt.reason());
  }
}
