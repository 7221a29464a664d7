package qoa.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Settings;
import qoa.instances.format.ReadOptions;
import qoa.instances.generate.BuiltInSet;

/**
 * Assertions on an algorithm's gaps, for a test in any framework.
 *
 * <pre>{@code
 * Gaps.of(new MyHeuristic(), BuiltInSet.QUICK).assertMeanAtMost(0.10).assertWorstAtMost(0.40);
 * }</pre>
 */
public final class Gaps {
  private static final int MAX_LISTED = 10;

  private final Results results;

  private Gaps(Algorithm algorithm, Inputs inputs) {
    Settings settings = Settings.defaults().withThreads(Runtime.getRuntime().availableProcessors());
    results =
        new Comparison(inputs, List.of(algorithm), 1, settings, false)
            .run(Comparison.Progress.NONE);
    require(Stream.concat(results.unreadable().stream(), results.faults().stream()).toList());
    require(Regression.of(results, Baseline.empty(), 1));
  }

  /**
   * Runs an algorithm on a built-in set, with seed 1.
   *
   * @throws AssertionError if any run gives no valid schedule
   */
  public static Gaps of(Algorithm algorithm, BuiltInSet set) {
    return new Gaps(algorithm, Inputs.of(set, List.of()));
  }

  /** The same on a generated set, a folder of networks, or one file. */
  public static Gaps of(Algorithm algorithm, Path networks) {
    return new Gaps(
        algorithm, Inputs.read(List.of(networks), ReadOptions.defaults(), List.of(), notice -> {}));
  }

  /** Fails if the mean gap is over a share such as 0.1. */
  public Gaps assertMeanAtMost(double gap) {
    Summary summary = results.summaries().get(0);
    if (!(summary.gap().value() <= gap)) {
      throw new AssertionError(
          String.format(
              Locale.ROOT,
              "%s has a mean gap of %.2f%%, over the %.2f%% allowed",
              summary.algorithm(),
              100 * summary.gap().value(),
              100 * gap));
    }
    return this;
  }

  /** Fails if any gap is over a share such as 0.4. */
  public Gaps assertWorstAtMost(double gap) {
    return require(Regression.of(results, Baseline.empty(), gap));
  }

  /** Fails as {@code qoa regress} would, against a baseline that it wrote. */
  public Gaps assertNoWorseThan(Path baseline) {
    return require(Regression.of(results, Baseline.read(baseline, ReadOptions.defaults()), 1));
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
