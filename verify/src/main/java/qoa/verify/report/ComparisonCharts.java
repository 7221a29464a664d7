package qoa.verify.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qoa.verify.Origin;
import qoa.verify.Results;
import qoa.verify.Row;
import qoa.verify.internal.figures.Axes;
import qoa.verify.internal.figures.BoxChart;
import qoa.verify.internal.figures.Chart;
import qoa.verify.internal.figures.LineChart;
import qoa.verify.internal.figures.LineChart.Point;

/**
 * The charts of all runs together. Each sums its rows up, so its size does not grow with theirs.
 */
final class ComparisonCharts {
  private static final int PROFILE_STEPS = 400;

  private final Results results;
  private final Lineup lineup;
  private final Map<String, List<Row>> rows;
  private final String gapLabel;

  /** In percent. */
  private final double worst;

  ComparisonCharts(Results results, Lineup lineup) {
    this.results = results;
    this.lineup = lineup;
    List<Row> all = lineup.rowsOf(lineup.rows.keySet());
    rows = all.stream().collect(Collectors.groupingBy(Row::algorithm));
    gapLabel = lineup.gapLabel(all) + " (%)";
    worst = Math.max(1, 100 * all.stream().mapToDouble(Row::gap).max().orElse(0));
  }

  List<Chart> all() {
    List<String> timed =
        lineup.algorithms.stream()
            .filter(name -> rowsOf(name).stream().anyMatch(row -> row.seconds() > 0))
            .toList();
    return timed.isEmpty()
        ? List.of(spread(), profile())
        : List.of(spread(), profile(), timeAgainstQuality(timed));
  }

  private List<Row> rowsOf(String algorithm) {
    return rows.getOrDefault(algorithm, List.of());
  }

  private double[] sortedGaps(String algorithm) {
    return rowsOf(algorithm).stream().mapToDouble(row -> 100 * row.gap()).sorted().toArray();
  }

  private Chart spread() {
    BoxChart chart = new BoxChart(Axes.upTo(gapLabel, worst));
    lineup.algorithms.forEach(name -> chart.add(name, lineup.style(name), sortedGaps(name)));
    return chart.finish(
        new Chart.Words(
            "gap-spread",
            "The spread of gaps",
            "Over all runs: the median, the quartiles, and whiskers to the best and the worst."));
  }

  private Chart profile() {
    LineChart chart =
        new LineChart(Axes.upTo(gapLabel, worst), Axes.upTo("runs within that gap (%)", 100), true);
    for (String name : lineup.algorithms) {
      double[] gaps = sortedGaps(name);
      List<Point> points = new ArrayList<>();
      for (int step = 0, within = 0; step <= PROFILE_STEPS; step++) {
        double x = worst * step / PROFILE_STEPS;
        while (within < gaps.length && gaps[within] <= x + 1e-9) {
          within++;
        }
        double share = 100.0 * within / gaps.length;
        points.add(new Point(x, share, share, share));
      }
      chart.add(name, lineup.style(name), points);
    }
    return chart.finish(
        new Chart.Words(
            "performance-profile",
            "Performance profile",
            "The share of runs that come within each gap. Higher is better."));
  }

  private double millis(String algorithm) {
    return Math.max(
        0.001, 1000 * rowsOf(algorithm).stream().mapToDouble(Row::seconds).average().orElseThrow());
  }

  private Chart timeAgainstQuality(List<String> timed) {
    DoubleSummaryStatistics times = timed.stream().mapToDouble(this::millis).summaryStatistics();
    List<Point> points =
        timed.stream()
            .map(
                name ->
                    Curves.point(
                        Math.log10(millis(name)),
                        Curves.overNetworks(rowsOf(name), Row::instance, row -> 100 * row.gap()),
                        100 * lineup.objective.largestGap()))
            .toList();
    boolean programs = timed.stream().anyMatch(name -> results.origin(name) == Origin.PROGRAM);
    LineChart chart =
        new LineChart(
            Axes.decades(
                "mean time of a run (ms)" + (programs ? "; only * includes start-up" : ""),
                times.getMin(),
                times.getMax()),
            Axes.upTo(
                "mean " + gapLabel, points.stream().mapToDouble(Point::high).max().orElseThrow()),
            false);
    for (int index = 0; index < timed.size(); index++) {
      String name = timed.get(index);
      chart.add(
          (results.origin(name) == Origin.PROGRAM ? "* " : "") + name,
          lineup.style(name),
          List.of(points.get(index)));
    }
    return chart.finish(
        new Chart.Words(
            "time-against-quality",
            "Time against quality",
            ("Lower left is better. Times are wall-clock, taken while other cases ran. "
                    + SummaryTable.timeNote(results, lineup.algorithms))
                .strip()));
  }
}
