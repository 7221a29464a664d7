package qoa.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.instances.format.ReadOptions;
import qoa.instances.generate.BuiltInSet;
import qoa.verify.internal.experiment.BaselineNotices;
import qoa.verify.internal.schedule.TreeSchedules;

/**
 * Assertions on an algorithm's gaps, for a test in any framework.
 *
 * <p>A limit must be met by the gap to the bound. Where no optimum is proved in time, a case may be
 * undecided, and that fails too.
 *
 * <pre>{@code
 * Gaps.of(new MyHeuristic(), BuiltInSet.QUICK).assertMeanAtMost(0.10).assertWorstAtMost(0.40);
 * }</pre>
 */
public final class Gaps {
  private static final int MAX_LISTED = 10;

  private final Algorithm algorithm;
  private final Inputs inputs;
  private final Settings settings;
  private final Results results;

  private Gaps(Algorithm algorithm, Inputs inputs, Settings settings) {
    this.algorithm = algorithm;
    this.inputs = inputs;
    this.settings = settings;
    results =
        new Comparison(inputs, List.of(algorithm), 1, settings, false)
            .run(Comparison.Progress.NONE);
    results.notices().forEach(Gaps::log);
    require(Stream.concat(results.unreadable().stream(), results.faults().stream()).toList());
    require(Regression.of(results, Baseline.empty(), 1));
  }

  /**
   * Runs an algorithm on a built-in set, with seed 1.
   *
   * @throws AssertionError if any run gives no valid schedule
   */
  public static Gaps of(Algorithm algorithm, BuiltInSet set) {
    return of(algorithm, set, onAllCores());
  }

  /** The same with other settings, such as a longer time limit. */
  public static Gaps of(Algorithm algorithm, BuiltInSet set, Settings settings) {
    return new Gaps(algorithm, Inputs.of(set, List.of()), settings);
  }

  /** The same on a generated set, a folder of networks, or one file. */
  public static Gaps of(Algorithm algorithm, Path networks) {
    return of(algorithm, networks, onAllCores());
  }

  /** The same on files, with other settings. */
  public static Gaps of(Algorithm algorithm, Path networks, Settings settings) {
    return new Gaps(
        algorithm,
        Inputs.read(List.of(networks), ReadOptions.defaults(), List.of(), Gaps::log),
        settings);
  }

  private static Settings onAllCores() {
    return Settings.defaults()
        .withThreads(Math.min(1024, Runtime.getRuntime().availableProcessors()));
  }

  private static void log(String notice) {
    System.getLogger("qoa").log(System.Logger.Level.WARNING, notice);
  }

  /** Fails unless the mean gap is proved to be at most a share such as 0.1. */
  public Gaps assertMeanAtMost(double gap) {
    for (Regression.Check check :
        Regression.of(results, Baseline.empty(), 1).withMaxMeanGap(gap).checks()) {
      if (check.outcome().fails()) {
        throw new AssertionError(
            check.outcome() + ": " + check.algorithm() + " has " + check.detail());
      }
    }
    return this;
  }

  /** Fails unless every gap is proved to be at most a share such as 0.4. */
  public Gaps assertWorstAtMost(double gap) {
    return require(Regression.of(results, Baseline.empty(), gap));
  }

  /**
   * Fails as {@code qoa regress} would, against a baseline that it wrote. If that scored its trees
   * with another amount of work, the algorithm is run again with that amount.
   */
  public Gaps assertNoWorseThan(Path baseline) {
    Baseline expected = Baseline.read(baseline, ReadOptions.defaults());
    double work = TreeSchedules.workFor(expected.treeWork(), settings);
    boolean again =
        work != settings.treeWork()
            && results.rows().stream().anyMatch(row -> row.tree().isPresent());
    Results scored =
        again ? new Gaps(algorithm, inputs, settings.withTreeWork(work)).results : results;
    Regression regression = Regression.of(scored, expected, 1);
    BaselineNotices.ofScores(baseline).ifPresent(Gaps::log);
    BaselineNotices.ofHashes(baseline, regression.checks().stream().map(Regression.Check::detail))
        .ifPresent(Gaps::log);
    return require(regression);
  }

  /** The rows, for other assertions or for {@link Baseline#of}. */
  public Results results() {
    return results;
  }

  private Gaps require(Regression regression) {
    require(
        regression.checks().stream()
            .filter(check -> check.outcome().fails())
            .map(Regression.Check::toString)
            .toList());
    return this;
  }

  private static void require(List<String> problems) {
    if (!problems.isEmpty()) {
      throw new AssertionError(
          problems.size()
              + " case(s) failed, the worst first:\n"
              + problems.stream().limit(MAX_LISTED).collect(Collectors.joining("\n")));
    }
  }
}
