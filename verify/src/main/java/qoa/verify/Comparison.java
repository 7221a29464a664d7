package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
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

/**
 * Runs algorithms on networks against the optimum. Each network and deadline is solved once, by
 * {@code exact} unless its set stores a proved answer, and every schedule passes the checker.
 */
public final class Comparison {
  private final Inputs inputs;
  private final List<Algorithm> algorithms;
  private final List<Long> seeds;
  private final Settings settings;
  private final boolean crossCheck;
  private final Map<String, Instance> byName = new HashMap<>();

  /** A case's rows with the schedule behind each and the best one; or no rows, and why. */
  record Outcome(
      Case subject,
      List<Row> rows,
      List<Optional<Schedule>> schedules,
      Optional<Schedule> best,
      boolean reused,
      boolean unconfirmed,
      String fault) {}

  /** Is told how far a run has come, on the thread that started it. */
  public interface Progress {
    /** Ignores all. */
    Progress NONE = (done, total) -> {};

    /** So many cases of the total are done. */
    void advance(int done, int total);
  }

  /**
   * Describes a comparison. The settings' threads are for the whole of it.
   *
   * @param runs how many seeds each algorithm gets, counting up from the settings' seed
   * @param crossCheck whether a second engine also solves each case
   */
  public Comparison(
      Inputs inputs, List<Algorithm> algorithms, int runs, Settings settings, boolean crossCheck) {
    if (runs < 1 || runs > 100_000) {
      throw new InputException("runs must be from 1 to 100000");
    }
    this.inputs = inputs;
    this.algorithms = List.copyOf(algorithms);
    this.settings = settings;
    this.crossCheck = crossCheck;
    seeds = LongStream.range(0, runs).mapToObj(run -> settings.seed() + run).toList();
    inputs.instances().forEach(instance -> byName.put(instance.name(), instance));
  }

  /** Runs every case and keeps the rows in memory. {@link ResultsFolder} keeps them on disk. */
  public Results run(Progress progress) {
    Experiment experiment = experiment(List.of(), List.of());
    Tally tally = new Tally(List.of(), experiment.cases().size(), progress);
    run(experiment.cases(), tally::add);
    return new Results(experiment, tally);
  }

  /** The instance of a name. */
  public Optional<Instance> instance(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  boolean isProgram(String name) {
    return algorithms.stream()
        .anyMatch(
            algorithm -> algorithm instanceof ExternalProgram && algorithm.name().equals(name));
  }

  /** The code that its programs run, and that of these jars. */
  List<Code> code(List<Path> jars) {
    return CodeSearch.in(algorithms, jars);
  }

  Experiment experiment(List<String> command, List<Code> code) {
    return Experiment.describe(command, inputs, algorithms, seeds, settings, crossCheck, code);
  }

  void run(List<Case> cases, Consumer<Outcome> done) {
    int workers = Math.max(1, Math.min(settings.threads(), cases.size()));
    Settings each = settings.withThreads(settings.threads() / workers);
    // Cases are taken in order, so only the last few networks' sweeps are still of use.
    Map<String, Sweep> sweeps = new LinkedHashMap<>();
    Parallel.map(
        cases,
        workers,
        subject -> {
          try {
            Instance instance = requireNonNull(byName.get(subject.instance()));
            return run(subject, instance, sweep(sweeps, instance, workers), each);
          } catch (InputException e) {
            // A full disk, say. It would fail every other case too, and the run can be resumed.
            throw e;
          } catch (RuntimeException | OutOfMemoryError e) {
            String cause = e instanceof Fault ? String.valueOf(e.getMessage()) : subject + ": " + e;
            return new Outcome(
                subject, List.of(), List.of(), Optional.empty(), false, false, cause);
          }
        },
        done);
  }

  private static Sweep sweep(Map<String, Sweep> sweeps, Instance instance, int kept) {
    synchronized (sweeps) {
      if (sweeps.size() > kept && !sweeps.containsKey(instance.name())) {
        sweeps.remove(sweeps.keySet().iterator().next());
      }
      return sweeps.computeIfAbsent(instance.name(), name -> new Sweep(instance.network()));
    }
  }

  private record Attempt(
      String algorithm,
      long seed,
      Optional<Answer> answer,
      Status failure,
      String reason,
      double seconds) {}

  private Outcome run(Case subject, Instance instance, Sweep sweep, Settings each) {
    Network network = instance.network();
    int deadline = subject.deadline();
    Optional<Answer> stored = instance.storedAnswer(deadline);
    Optional<Answer> reused =
        stored.filter(
            answer ->
                answer.status() == Status.OPTIMAL
                    && algorithms.stream().noneMatch(Exact.class::isInstance));
    Answer reference =
        reused.orElseGet(
            () -> {
              long start = System.nanoTime();
              Result result = sweep.solve(deadline, each);
              return Answer.check(
                  "exact", network, deadline, result, (System.nanoTime() - start) / 1e9);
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
    return new Outcome(
        subject,
        rows,
        schedules,
        Optional.of(best.result().schedule()),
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
              && Duration.ofNanos((long) (answer.seconds() * 1e9)).compareTo(settings.timeLimit())
                  >= 0;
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
      if (e instanceof InputException && !Algorithms.isOurs(algorithm)) {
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
