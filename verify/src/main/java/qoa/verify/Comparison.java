package qoa.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import qoa.exact.Sweep;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.experiment.FileState;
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
  private final Objective objective;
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
    this(inputs, algorithms, runs, settings, crossCheck, Objective.QOA);
  }

  /**
   * The same for either objective. For latency each network is one case, whatever its deadlines.
   */
  public Comparison(
      Inputs inputs,
      List<Algorithm> algorithms,
      int runs,
      Settings settings,
      boolean crossCheck,
      Objective objective) {
    seeds = Experiment.seeds(settings.seed(), runs);
    this.objective = objective;
    this.inputs = inputs;
    this.algorithms = List.copyOf(algorithms);
    this.settings = settings;
    this.crossCheck = crossCheck;
    outsidePrograms().forEach(program -> program.checkFits(objective));
    inputs.instances().forEach(instance -> byName.put(instance.name(), instance));
  }

  /** Runs every case and keeps the rows in memory. {@link ResultsFolder} keeps them on disk. */
  public Results run(Progress progress) {
    Experiment experiment = experiment(List.of(), List.of());
    Tally tally = new Tally(List.of(), experiment.cases().size(), progress::advance);
    run(experiment.cases(), Map.of(), tally::add);
    return new Results(experiment, tally);
  }

  /** The instance of a name. */
  public Optional<Instance> instance(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /**
   * The names of the outside programs that get several seeds, and have no {@code {seed}} to take
   * one.
   */
  public List<String> programsWithoutSeed() {
    return outsidePrograms()
        .filter(program -> seeds.size() > 1 && !program.takesSeed())
        .map(ExternalProgram::name)
        .toList();
  }

  private Stream<ExternalProgram> outsidePrograms() {
    return algorithms.stream()
        .filter(ExternalProgram.class::isInstance)
        .map(ExternalProgram.class::cast);
  }

  /** The words of each outside program's command, by its name. */
  Map<String, List<String>> programs() {
    Map<String, List<String>> programs = new LinkedHashMap<>();
    outsidePrograms().forEach(program -> programs.put(program.name(), program.words()));
    return programs;
  }

  /** The algorithms whose schedules lie in files. */
  List<Algorithm> inFiles() {
    return algorithms.stream().filter(StoredSchedules.class::isInstance).toList();
  }

  /** Under a work limit, no case may depend on the threads or on the cases before it. */
  private boolean isRepeatable() {
    return Double.isFinite(settings.workLimit());
  }

  Experiment experiment(List<String> command, List<Code> code) {
    Map<String, String> fixed = new TreeMap<>();

    fixed.put("time limit", String.valueOf(settings.timeLimit().toMillis() / 1000.0));
    if (isRepeatable()) {
      fixed.put("work limit", String.valueOf(settings.workLimit()));
    }
    if (inputs.instances().stream().anyMatch(Instance::treesNeedSearch)) {
      fixed.put(Experiment.TREE_WORK, String.valueOf(settings.treeWork()));
    }
    fixed.put("alpha", String.valueOf(settings.alpha()));
    fixed.put("beta", String.valueOf(settings.beta()));
    fixed.put("iterations", String.valueOf(settings.iterations()));
    fixed.put("git ties", settings.gitTies().name().toLowerCase(Locale.ROOT));
    fixed.put("effort", String.valueOf(settings.effort()));
    fixed.put("cross-check", String.valueOf(crossCheck));
    code.forEach(each -> fixed.put(each.key(), each.hash()));
    programs()
        .forEach((name, words) -> fixed.put(Experiment.COMMAND_OF + name, String.join(" ", words)));
    inFiles().forEach(each -> fixed.put(Experiment.SCHEDULES_OF + each.name(), "files"));
    for (Algorithm algorithm : algorithms) {
      if (algorithm instanceof FileAlgorithm own && !own.notSlots.isEmpty()) {
        String note = " (not slots: " + String.join(", ", own.notSlots) + ")";
        Stream.of(Experiment.COMMAND_OF, Experiment.SCHEDULES_OF)
            .forEach(kind -> fixed.computeIfPresent(kind + own.name(), (key, text) -> text + note));
      }
    }
    List<Experiment.Entry> networks =
        inputs.instances().stream()
            .map(
                instance ->
                    new Experiment.Entry(
                        instance.name(),
                        instance.hash(),
                        instance.rules(),
                        objective.cases(instance.deadlines()),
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
        History.NONE.withVersions(List.of(Versions.all())),
        List.of());
  }

  /** Makes the runs that each case's earlier rows lack. */
  void run(List<Case> cases, Map<Case, List<Row>> earlier, Consumer<CaseOutcome> done) {
    run(cases, Map.copyOf(earlier), algorithms, (row, file) -> true, done);
  }

  /**
   * Reads the schedules that lie in files, for cases that have rows, and runs nothing else.
   *
   * @param stands tells whether a row is kept, given its file as it is now
   */
  void readFiles(
      Map<Case, List<Row>> earlier,
      BiPredicate<Row, FileState> stands,
      Consumer<CaseOutcome> done) {
    run(
        inFiles().isEmpty() ? List.of() : List.copyOf(earlier.keySet()),
        Map.copyOf(earlier),
        inFiles(),
        stands,
        done);
  }

  private Map<List<Object>, FileState> filesOf(Instance instance, int deadline) {
    Map<List<Object>, FileState> files = new HashMap<>();
    for (Algorithm algorithm : algorithms) {
      if (algorithm instanceof StoredSchedules stored) {
        seeds.forEach(
            seed ->
                files.put(
                    List.of(stored.name(), seed),
                    stored.state(instance.network(), deadline, seed)));
      }
    }
    return files;
  }

  private void run(
      List<Case> cases,
      Map<Case, List<Row>> earlier,
      List<Algorithm> chosen,
      BiPredicate<Row, FileState> stands,
      Consumer<CaseOutcome> done) {
    int workers = Math.max(1, Math.min(settings.threads(), cases.size()));
    Settings each = settings.withThreads(isRepeatable() ? 1 : settings.threads() / workers);
    // Cases are taken in order, so only the last few networks' sweeps are still of use.
    Map<String, Sweep> sweeps = new LinkedHashMap<>();
    Parallel.map(
        cases,
        workers,
        subject -> {
          List<Row> rows = earlier.getOrDefault(subject, List.of());
          try {
            Instance instance = requireNonNull(byName.get(subject.instance()));
            Map<String, Sweep> known = isRepeatable() ? new HashMap<>() : sweeps;
            Scoring scoring =
                objective == Objective.QOA
                    ? new QoaScoring(
                        instance, subject.deadline(), () -> sweep(known, instance, workers), each)
                    : new LatencyScoring(instance, each);
            Map<List<Object>, FileState> files = filesOf(instance, subject.deadline());
            Predicate<Row> again =
                row -> files.containsKey(row.run()) && !stands.test(row, files.get(row.run()));
            return new CaseRunner(subject, objective, scoring, files)
                .run(rows, chosen, seeds, again, crossCheck);
          } catch (InputException e) {
            // A full disk, say. It would fail every other case too, and the run can be resumed.
            throw e;
          } catch (RuntimeException | OutOfMemoryError e) {
            return CaseOutcome.ofFault(
                subject,
                rows,
                e instanceof Fault ? String.valueOf(e.getMessage()) : subject + ": " + e);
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
