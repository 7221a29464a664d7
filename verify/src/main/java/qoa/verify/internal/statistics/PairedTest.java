package qoa.verify.internal.statistics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import qoa.instances.InputException;

/**
 * Student's paired test, one-sided, of one algorithm against its baseline. A pair is a network and
 * a seed. Its deadlines are averaged, since runs that share a seed are not independent.
 */
public final class PairedTest {
  /**
   * What the test found.
   *
   * @param mean the mean change over the pairs
   * @param pWorse the p-value for a loss
   */
  public record Finding(double mean, long pairs, double pWorse) {}

  private final Map<List<Object>, SummaryStatistics> changes = new LinkedHashMap<>();

  /** Adds the change of one run. */
  public void add(String network, long seed, double change) {
    changes
        .computeIfAbsent(List.of(network, seed), unused -> new SummaryStatistics())
        .addValue(change);
  }

  public Finding finding() {
    SummaryStatistics pairs = new SummaryStatistics();
    changes.values().forEach(change -> pairs.addValue(change.getMean()));
    if (pairs.getN() < 2) {
      throw new InputException(
          "a paired test needs at least two pairs of a network and a seed; give more networks, or"
              + " --runs");
    }
    double mean = pairs.getMean();
    double error = pairs.getStandardDeviation() / Math.sqrt((double) pairs.getN());
    return new Finding(
        mean,
        pairs.getN(),
        error == 0
            ? (1 + Math.signum(mean)) / 2
            : new TDistribution(pairs.getN() - 1.0).cumulativeProbability(mean / error));
  }
}
