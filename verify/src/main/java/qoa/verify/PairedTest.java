package qoa.verify;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import qoa.instances.InputException;
import qoa.verify.Baseline.Run;
import qoa.verify.Regression.Check;
import qoa.verify.Regression.Outcome;

/**
 * Student's paired test, one-sided, of one algorithm against its baseline. A pair is a network and
 * a seed. Its deadlines are averaged, since runs that share a seed are not independent.
 */
final class PairedTest {
  private final String algorithm;
  private final double significance;
  private final Map<List<Object>, SummaryStatistics> changes = new LinkedHashMap<>();

  PairedTest(String algorithm, double significance) {
    this.algorithm = algorithm;
    this.significance = significance;
  }

  /** Pairs the k-th seed of each case in the run with the k-th in the baseline. */
  static Map<Run, Run> partners(Baseline present, Baseline baseline) {
    Function<Run, Run> anySeed = key -> new Run(key.algorithm(), key.instance(), key.deadline(), 0);
    Map<Run, Deque<Run>> waiting = new HashMap<>();
    baseline
        .runs
        .keySet()
        .forEach(
            key ->
                waiting.computeIfAbsent(anySeed.apply(key), unused -> new ArrayDeque<>()).add(key));
    Map<Run, Run> partners = new HashMap<>();
    for (Run key : present.runs.keySet()) {
      Optional.ofNullable(waiting.get(anySeed.apply(key)))
          .map(Deque::poll)
          .ifPresent(partner -> partners.put(key, partner));
    }
    return partners;
  }

  /** Where no optimum is proved, the baseline may be better than the best that this run found. */
  void add(Row row, int expected) {
    changes
        .computeIfAbsent(List.of(row.instance(), row.seed()), unused -> new SummaryStatistics())
        .addValue((row.qoa() - expected) / (double) Math.max(1, Math.max(expected, row.best())));
  }

  Check check() {
    SummaryStatistics pairs = new SummaryStatistics();
    changes.values().forEach(change -> pairs.addValue(change.getMean()));
    if (pairs.getN() < 2) {
      throw new InputException(
          "a paired test needs at least two pairs of a network and a seed; give more networks, or"
              + " --runs");
    }
    double mean = pairs.getMean();
    double error = pairs.getStandardDeviation() / Math.sqrt((double) pairs.getN());
    double worse =
        error == 0
            ? (1 + Math.signum(mean)) / 2
            : new TDistribution(pairs.getN() - 1.0).cumulativeProbability(mean / error);
    Outcome outcome =
        worse < significance
            ? Outcome.WORSE
            : 1 - worse < significance ? Outcome.BETTER : Outcome.PASSED;
    String detail =
        String.format(
            Locale.ROOT,
            "QoA changed by %+.2f%% of the best over %d pairs; p = %.2g for worse, against %s",
            100 * mean,
            pairs.getN(),
            worse,
            significance);
    return new Check(
        outcome, algorithm, "the paired test", detail, Math.abs(mean), Optional.empty());
  }
}
