package qoa.verify;

import java.util.List;

/**
 * One algorithm's rows, summed up. A failed run counts with the score that its row has.
 *
 * @param algorithm the algorithm's name
 * @param runs the number of rows
 * @param gap the mean gap, over networks
 * @param worstGap the largest gap
 * @param gapMax the mean gap to the bound, over networks
 * @param optimal the runs that are proved optimal
 * @param failed the runs that gave no valid schedule
 * @param seconds the mean time of a run; 0 for schedules that were read from files
 */
public record Summary(
    String algorithm,
    int runs,
    Mean gap,
    double worstGap,
    double gapMax,
    int optimal,
    int failed,
    double seconds) {
  static Summary of(List<Row> rows) {
    return new Summary(
        rows.get(0).algorithm(),
        rows.size(),
        Mean.overNetworks(rows, Row::gap),
        rows.stream().mapToDouble(Row::gap).max().orElseThrow(),
        Mean.overNetworks(rows, Row::gapMax).value(),
        (int) rows.stream().filter(row -> row.status() == Status.OPTIMAL).count(),
        (int) rows.stream().filter(row -> row.status().failed()).count(),
        rows.stream().mapToDouble(Row::seconds).average().orElseThrow());
  }

  /** The low end of the mean gap's interval, which is no less than 0. */
  public double gapLow() {
    return Math.max(0, gap.value() - gap.margin());
  }

  /** The high end of the mean gap's interval, which is no more than 1. */
  public double gapHigh() {
    return Math.min(1, gap.value() + gap.margin());
  }

  /** The same under an objective. A gap in latency has no upper limit. */
  public double gapHigh(Objective objective) {
    return Math.min(objective.largestGap(), gap.value() + gap.margin());
  }
}
