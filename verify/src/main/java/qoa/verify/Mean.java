package qoa.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean of independent values, with Student's 95% interval.
 *
 * @param value the mean
 * @param margin half the width of the interval; 0 for a single value, which has none
 * @param count the number of values
 */
public record Mean(double value, double margin, int count) {
  /** The mean of some values. */
  public static Mean of(DoubleStream values) {
    SummaryStatistics statistics = new SummaryStatistics();
    values.forEachOrdered(statistics::addValue);
    int count = (int) statistics.getN();
    double margin =
        count < 2
            ? 0
            : new TDistribution(count - 1).inverseCumulativeProbability(0.975)
                * statistics.getStandardDeviation()
                / Math.sqrt(count);
    return new Mean(statistics.getMean(), margin, count);
  }

  /** Runs on one network are not independent, so each network's own mean counts as one value. */
  static Mean overNetworks(List<Row> rows, ToDoubleFunction<Row> value) {
    return of(
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    Row::instance, LinkedHashMap::new, Collectors.averagingDouble(value)))
            .values()
            .stream()
            .mapToDouble(mean -> mean));
  }

  /** Whether there were values enough for an interval. */
  public boolean hasInterval() {
    return count > 1;
  }
}
