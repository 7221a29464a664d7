package qoa.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.verify.internal.comparison.ComparisonRunner;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.rows.Tally;

/**
 * Runs algorithms on networks against the optimum. Each network and deadline is solved once, by
 * {@code exact} unless its set stores a proved answer, and every schedule passes the checker.
 */
public final class Comparison {
  final ComparisonRunner runner;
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
    runner =
        new ComparisonRunner(
            inputs.instances().stream().map(instance -> instance.input).toList(),
            inputs.unreadable(),
            algorithms,
            runs,
            settings,
            crossCheck,
            objective);
    inputs.instances().forEach(instance -> byName.put(instance.name(), instance));
  }

  /** Runs every case and keeps the rows in memory. {@link ResultsFolder} keeps them on disk. */
  public Results run(Progress progress) {
    Experiment experiment = runner.experiment(List.of(), List.of());
    Tally tally = new Tally(experiment, List.of(), experiment.cases().size(), progress::advance);
    runner.run(experiment.cases(), Map.of(), tally::add);
    return new Results(tally);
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
    return runner.programsWithoutSeed();
  }
}
