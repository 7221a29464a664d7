package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import qoa.exact.Sweep;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.History;
import qoa.verify.internal.run.Code;
import qoa.verify.internal.run.Parallel;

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
    Tally tally = new Tally(List.of(), experiment.cases().size(), progress::advance);
    run(experiment.cases(), tally::add);
    return new Results(experiment, tally);
  }

  /** The instance of a name. */
  public Optional<Instance> instance(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** The words of each outside program's command, by its name. */
  Map<String, List<String>> programs() {
    Map<String, List<String>> programs = new LinkedHashMap<>();
    for (Algorithm algorithm : algorithms) {
      if (algorithm instanceof ExternalProgram program) {
        programs.put(program.name(), program.words());
      }
    }
    return programs;
  }

  Experiment experiment(List<String> command, List<Code> code) {
    Map<String, String> fixed = new TreeMap<>();

    fixed.put("time limit", String.valueOf(settings.timeLimit().toMillis() / 1000.0));
    fixed.put("alpha", String.valueOf(settings.alpha()));
    fixed.put("beta", String.valueOf(settings.beta()));
    fixed.put("iterations", String.valueOf(settings.iterations()));
    fixed.put("git ties", settings.gitTies().name().toLowerCase(Locale.ROOT));
    fixed.put("effort", String.valueOf(settings.effort()));
    fixed.put("cross-check", String.valueOf(crossCheck));
    code.forEach(each -> fixed.put(each.key(), each.hash()));
    programs()
        .forEach((name, words) -> fixed.put(Experiment.COMMAND_OF + name, String.join(" ", words)));
    List<Experiment.Entry> networks =
        inputs.instances().stream()
            .map(
                instance ->
                    new Experiment.Entry(
                        instance.name(),
                        instance.hash(),
                        instance.deadlines(),
                        instance.parameters(),
                        instance.counts()))
            .toList();
    return new Experiment(
        command,
        networks,
        inputs.unreadable(),
        algorithms.stream().map(Algorithm::name).toList(),
        seeds,
        fixed,
        History.NONE.withVersions(List.of(Versions.all())));
  }

  void run(List<Case> cases, Consumer<CaseOutcome> done) {
    int workers = Math.max(1, Math.min(settings.threads(), cases.size()));
    CaseRunner runner =
        new CaseRunner(
            algorithms, seeds, settings.withThreads(settings.threads() / workers), crossCheck);
    // Cases are taken in order, so only the last few networks' sweeps are still of use.
    Map<String, Sweep> sweeps = new LinkedHashMap<>();
    Parallel.map(
        cases,
        workers,
        subject -> {
          try {
            Instance instance = requireNonNull(byName.get(subject.instance()));
            return runner.run(subject, instance, sweep(sweeps, instance, workers));
          } catch (InputException e) {
            // A full disk, say. It would fail every other case too, and the run can be resumed.
            throw e;
          } catch (RuntimeException | OutOfMemoryError e) {
            String cause = e instanceof Fault ? String.valueOf(e.getMessage()) : subject + ": " + e;
            return new CaseOutcome(
                subject, List.of(), List.of(), Optional::empty, false, false, cause);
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
}
