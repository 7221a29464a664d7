package qoa.verify.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BoxAndWhiskerRenderer;
import org.jfree.data.statistics.BoxAndWhiskerItem;
import org.jfree.data.statistics.DefaultBoxAndWhiskerCategoryDataset;
import qoa.verify.Mean;
import qoa.verify.Results;
import qoa.verify.Row;
import qoa.verify.Summary;

/**
 * The four charts of a comparison. Each sums its rows up, so its size does not grow with theirs.
 */
final class ComparisonCharts {
  private final Results results;
  private final List<Summary> summaries;
  private final Map<String, List<Row>> rows;
  private final boolean proved;
  private final String gapLabel;

  ComparisonCharts(Results results) {
    this.results = results;
    summaries = results.summaries();
    rows = results.rows().stream().collect(Collectors.groupingBy(Row::algorithm));
    proved = results.provedCount() == results.cases().size();
    gapLabel = proved ? "gap to the optimum (%)" : "gap to the best known (%)";
  }

  List<Chart> all() {
    return summaries.isEmpty()
        ? List.of()
        : List.of(byDeadline(), spread(), profile(), timeAgainstQuality());
  }

  private List<Row> rowsOf(int algorithm) {
    return rows.getOrDefault(summaries.get(algorithm).algorithm(), List.of());
  }

  private double[] sortedGaps(int algorithm) {
    return rowsOf(algorithm).stream().mapToDouble(row -> 100 * row.gap()).sorted().toArray();
  }

  private Chart byDeadline() {
    LineChart chart =
        new LineChart(
            LineChart.counting("deadline (slots)"), LineChart.fromZero("QoA (sources collected)"));
    SortedMap<Double, Mean> best =
        LineChart.means(results.cases(), Row::deadline, Row::instance, Row::best);
    for (int algorithm = 0; algorithm < summaries.size(); algorithm++) {
      chart.add(
          summaries.get(algorithm).algorithm(),
          algorithm,
          LineChart.means(rowsOf(algorithm), Row::deadline, Row::instance, Row::qoa));
    }
    chart.add(proved ? "optimum" : "best known", LineChart.OPTIMUM, best);
    if (!proved) {
      chart.add(
          "upper bound",
          LineChart.BOUND,
          LineChart.means(results.cases(), Row::deadline, Row::instance, Row::bound));
    }
    boolean uneven = best.values().stream().map(Mean::count).distinct().count() > 1;
    String caption =
        best.values().stream().anyMatch(Mean::hasInterval)
            ? "Means over networks, with 95% intervals."
            : "One network at each deadline, so there are no intervals.";
    return chart.draw(
        "qoa-by-deadline",
        "QoA against deadline",
        caption + (uneven ? " Not every network has every deadline." : ""));
  }

  private Chart spread() {
    DefaultBoxAndWhiskerCategoryDataset data = new DefaultBoxAndWhiskerCategoryDataset();
    double worst = 1;
    for (int algorithm = 0; algorithm < summaries.size(); algorithm++) {
      double[] gaps = sortedGaps(algorithm);
      Percentile quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      double last = gaps[gaps.length - 1];
      worst = Math.max(worst, last);
      data.add(
          new BoxAndWhiskerItem(
              0.0,
              quantiles.evaluate(gaps, 50),
              quantiles.evaluate(gaps, 25),
              quantiles.evaluate(gaps, 75),
              gaps[0],
              last,
              gaps[0],
              last,
              List.of()),
          "gap",
          LineChart.label(summaries.get(algorithm).algorithm(), algorithm));
    }
    BoxAndWhiskerRenderer renderer = new BoxAndWhiskerRenderer();
    renderer.setSeriesPaint(0, new Color(0xB9D5E8));
    renderer.setSeriesOutlinePaint(0, Color.BLACK);
    renderer.setUseOutlinePaintForWhiskers(true);
    renderer.setMeanVisible(false);
    renderer.setMaximumBarWidth(0.08);
    renderer.setWhiskerWidth(0.5);
    NumberAxis axis = Chart.styled(new NumberAxis(gapLabel));
    axis.setRange(-0.02 * worst, 1.03 * worst);
    CategoryAxis names = Chart.styled(new CategoryAxis());
    names.setMaximumCategoryLabelWidthRatio(0.45f);
    CategoryPlot plot = new CategoryPlot(data, names, axis, renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.setRangeGridlinePaint(Chart.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    return Chart.draw(
        "gap-spread",
        "The spread of gaps",
        "Over all runs: the median, the quartiles, and whiskers to the best and the worst.",
        plot,
        -Math.max(summaries.size(), 4 * summaries.size() - 60));
  }

  private Chart profile() {
    NumberAxis share = new NumberAxis("runs within that gap (%)");
    share.setRange(0, 102);
    double worst =
        Math.max(1, 100 * summaries.stream().mapToDouble(Summary::worstGap).max().orElse(0));
    NumberAxis gap = new NumberAxis(gapLabel);
    gap.setRange(0, worst);
    LineChart chart = new LineChart(gap, share);
    for (int algorithm = 0; algorithm < summaries.size(); algorithm++) {
      double[] gaps = sortedGaps(algorithm);
      SortedMap<Double, Mean> points = new TreeMap<>();
      for (int step = 0, within = 0; step <= 400; step++) {
        double x = worst * step / 400;
        while (within < gaps.length && gaps[within] <= x + 1e-9) {
          within++;
        }
        points.put(x, new Mean(100.0 * within / gaps.length, 0, 1));
      }
      chart.add(summaries.get(algorithm).algorithm(), algorithm, points);
    }
    return chart.draw(
        "performance-profile",
        "Performance profile",
        "The share of runs that come within each gap. Higher is better.");
  }

  private Chart timeAgainstQuality() {
    ToDoubleFunction<Summary> millis = summary -> Math.max(0.001, 1000 * summary.seconds());
    DoubleSummaryStatistics times = summaries.stream().mapToDouble(millis).summaryStatistics();
    LogAxis time = new LogAxis("mean time of a run (ms)");
    time.setRange(
        0.9 * Math.pow(10, Math.floor(Math.log10(times.getMin() / 1.1))),
        Math.pow(10, Math.ceil(Math.log10(times.getMax() * 1.1))));
    time.setTickUnit(new NumberTickUnit(1, NumberFormat.getInstance(Locale.ROOT), 9));
    time.setNumberFormatOverride(
        new DecimalFormat("0.####", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    NumberAxis gap = new NumberAxis("mean " + gapLabel);
    double top =
        Math.max(1, 100 * summaries.stream().mapToDouble(Summary::gapHigh).max().orElse(0));
    gap.setRange(-0.04 * top, 1.06 * top);
    LineChart chart = new LineChart(time, gap).withoutLines().upTo(100);
    for (int algorithm = 0; algorithm < summaries.size(); algorithm++) {
      Summary summary = summaries.get(algorithm);
      chart.add(
          summary.algorithm(),
          algorithm,
          new TreeMap<>(
              Map.of(
                  millis.applyAsDouble(summary),
                  new Mean(
                      100 * summary.gap().value(),
                      100 * summary.gap().margin(),
                      summary.gap().count()))));
    }
    return chart.draw(
        "time-against-quality",
        "Time against quality",
        "Lower left is better. Times are wall-clock, taken while other cases ran.");
  }
}
