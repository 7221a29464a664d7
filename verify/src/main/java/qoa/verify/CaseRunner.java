package qoa.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qoa.exact.Exact;
import qoa.heuristic.Algorithm;
import qoa.instances.InputException;
import qoa.instances.Schedule;
import qoa.verify.Scoring.Reference;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.FileState;
import qoa.verify.internal.run.OurAlgorithms;
import qoa.verify.internal.run.RunClock;

/**
 * Runs one case: finds its optimum, runs each algorithm and seed, and makes the rows. Rows that the
 * case has already give its optimum, and are not run again.
 */
final class CaseRunner {
  private final Case subject;
  private final Scoring scoring;
  private final Objective objective;
  private final Map<List<Object>, FileState> files;
  private final List<Score> scores = new ArrayList<>();
  private final Map<List<Object>, Attempt> attempts = new LinkedHashMap<>();
  private @Nullable Reference reference;
  private boolean unconfirmed;

  /** A run, before the case's best and bound are settled. If it failed, its score means nothing. */
  private record Attempt(
      String algorithm,
      long seed,
      int score,
      Status status,
      String reason,
      double seconds,
      Optional<Schedule> schedule) {
    static Attempt of(Row row, long seed) {
      return new Attempt(
          row.algorithm(),
          seed,
          row.score(),
          row.status(),
          row.reason(),
          row.seconds(),
          Optional.empty());
    }
  }

  /** Takes the files of those runs whose schedules lie in files, to hand them on. */
  CaseRunner(
      Case subject, Objective objective, Scoring scoring, Map<List<Object>, FileState> files) {
    this.files = files;
    this.subject = subject;
    this.objective = objective;
    this.scoring = scoring;
  }

  /**
   * Makes the runs that the earlier rows lack.
   *
   * @param again tells the earlier rows whose runs are made even so
   */
  CaseOutcome run(
      List<Row> earlier,
      List<Algorithm> algorithms,
      List<Long> seeds,
      Predicate<Row> again,
      boolean crossCheck) {
    earlier.forEach(
        row -> {
          scores.add(Score.knownTo(row));
          add(Attempt.of(row, row.seed()));
        });
    if (earlier.isEmpty()) {
      Score own = reference(algorithms.stream().anyMatch(Exact.class::isInstance)).own();
      unconfirmed = crossCheck && !confirm(own);
    }
    Set<List<Object>> kept =
        earlier.stream().filter(again.negate()).map(Row::run).collect(Collectors.toSet());
    for (Algorithm algorithm : algorithms) {
      for (long seed : seeds) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        if (!kept.contains(List.<Object>of(algorithm.name(), seed))) {
          add(
              algorithm instanceof Exact
                  ? exact(algorithm.name(), seed, earlier)
                  : attempt(algorithm, seed));
        }
      }
    }
    return outcome(earlier);
  }

  private void add(Attempt attempt) {
    attempts.put(List.of(attempt.algorithm(), attempt.seed()), attempt);
  }

  private Reference reference(boolean ownWork) {
    if (reference == null) {
      reference = scoring.reference(ownWork);
      reference.stored().ifPresent(scores::add);
      scores.add(reference.own());
    }
    return reference;
  }

  private boolean confirm(Score own) {
    try {
      Score second = scoring.secondOpinion(own);
      scores.add(second);
      return second.optimal();
    } catch (InputException tooLarge) {
      return false;
    }
  }

  /** One search serves all of its seeds. */
  private Attempt exact(String name, long seed, List<Row> earlier) {
    return earlier.stream()
        .filter(row -> row.algorithm().equals(name))
        .findFirst()
        .map(row -> Attempt.of(row, seed))
        .orElseGet(() -> scored(name, seed, reference(true).own()));
  }

  private Attempt attempt(Algorithm algorithm, long seed) {
    RunClock clock = new RunClock(scoring.settings());
    try {
      Score score = scoring.run(algorithm, seed, clock);
      scores.add(score);
      return scored(algorithm.name(), seed, score);
    } catch (Failure | InputException e) {
      if (e instanceof InputException && !OurAlgorithms.include(algorithm)) {
        throw e;
      }
      Status status = e instanceof Failure failure ? failure.status() : Status.REFUSED;
      return new Attempt(
          algorithm.name(),
          seed,
          0,
          status,
          String.valueOf(e.getMessage()),
          clock.charged(),
          Optional.empty());
    }
  }

  private static Attempt scored(String algorithm, long seed, Score score) {
    return new Attempt(
        algorithm,
        seed,
        score.value(),
        Status.FEASIBLE,
        score.reason(),
        score.seconds(),
        score.schedule());
  }

  private CaseOutcome outcome(List<Row> earlier) {
    Comparator<Integer> worseFirst = objective::gain;
    Score best =
        Collections.max(
            scores,
            Comparator.comparing(Score::value, worseFirst)
                .thenComparing(score -> score.schedule().isPresent()));
    Score tightest = Collections.min(scores, Comparator.comparing(Score::bound, worseFirst));
    if (objective.beats(best.value(), tightest.bound())) {
      throw new Fault(
          "two algorithms on "
              + subject
              + " contradict each other: one has "
              + objective.label()
              + " "
              + best.value()
              + ", the other the bound "
              + tightest.bound()
              + " ("
              + tightest.proof()
              + ")");
    }
    // Failing must never pay, even beside a schedule with very many idle slots.
    int failed =
        attempts.values().stream()
            .filter(attempt -> !attempt.status().failed())
            .map(Attempt::score)
            .reduce(scoring.failed(), BinaryOperator.minBy(worseFirst));
    List<Row> rows =
        attempts.values().stream()
            .map(attempt -> row(attempt, failed, best.value(), tightest))
            .toList();
    return new CaseOutcome(
        subject,
        rows,
        attempts.values().stream().map(Attempt::schedule).toList(),
        () ->
            best.schedule()
                .or(
                    () ->
                        Status.meets(best.value(), tightest.bound())
                            ? findAgain(best.value())
                            : Optional.empty()),
        earlier.stream().noneMatch(row -> row.best() == best.value()),
        reference != null && reference.reused(),
        unconfirmed,
        "",
        files);
  }

  private Optional<Schedule> findAgain(int best) {
    Score found = reference(false).own();
    return found.value() == best ? found.schedule() : Optional.empty();
  }

  private Row row(Attempt attempt, int failed, int best, Score tightest) {
    boolean valid = !attempt.status().failed();
    Status status = valid ? Status.of(attempt.score(), tightest.bound()) : attempt.status();
    return new Row(
        subject.instance(),
        subject.deadline(),
        attempt.algorithm(),
        attempt.seed(),
        valid ? attempt.score() : failed,
        best,
        tightest.bound(),
        status,
        attempt.seconds(),
        tightest.proof(),
        attempt.reason());
  }
}
