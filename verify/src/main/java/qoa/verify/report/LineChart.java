package qoa.verify.report;

import java.awt.BasicStroke;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.RangeType;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import qoa.verify.Mean;

/** Builds a chart of means with their intervals, a series for each algorithm. */
final class LineChart {
  static final int OPTIMUM = -1;
  static final int BOUND = -2;
  private static final int MAX_LABEL = 28;
  private static final int MAX_MARKERS = 25;

  private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
  private final XYErrorRenderer renderer = new XYErrorRenderer();
  private final ValueAxis xAxis;
  private final NumberAxis yAxis;
  private double ceiling = Double.POSITIVE_INFINITY;

  LineChart(ValueAxis xAxis, NumberAxis yAxis) {
    this.xAxis = Chart.styled(xAxis);
    this.yAxis = Chart.styled(yAxis);
    renderer.setDefaultLinesVisible(true);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDrawXError(false);
    renderer.setErrorStroke(new BasicStroke(0.8f));
  }

  /** An axis of whole numbers that spans its data. */
  static NumberAxis counting(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(2);
    return axis;
  }

  /** An axis from 0, for what cannot be negative. */
  static NumberAxis fromZero(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setRangeType(RangeType.POSITIVE);
    axis.setAutoRangeMinimumSize(1);
    return axis;
  }

  /** A long name is cut short, and keeps its number so that it still differs from the others. */
  static String label(String name, int number) {
    return name.codePointCount(0, name.length()) > MAX_LABEL
        ? name.substring(0, name.offsetByCodePoints(0, MAX_LABEL - 6)) + "... #" + (number + 1)
        : name;
  }

  /** The mean over networks at each x. */
  static <T> SortedMap<Double, Mean> means(
      List<T> runs, ToDoubleFunction<T> x, Function<T, String> network, ToDoubleFunction<T> y) {
    SortedMap<Double, Mean> means = new TreeMap<>();
    runs.stream()
        .collect(
            Collectors.groupingBy(
                x::applyAsDouble,
                Collectors.groupingBy(network, TreeMap::new, Collectors.averagingDouble(y))))
        .forEach(
            (at, byNetwork) ->
                means.put(at, Mean.of(byNetwork.values().stream().mapToDouble(mean -> mean))));
    return means;
  }

  /** Cuts intervals off at the most that the quantity can be. */
  LineChart upTo(double most) {
    ceiling = most;
    return this;
  }

  /** Adds a line in the style of the algorithm of that number. */
  void add(String name, int algorithm, SortedMap<Double, Mean> points) {
    // An algorithm may be named like another line, and the keys of series must differ.
    YIntervalSeries series =
        new YIntervalSeries(label(name, algorithm) + (data.indexOf(name) < 0 ? "" : " "));
    points.forEach(
        (x, mean) ->
            series.add(
                x,
                mean.value(),
                Math.max(0, mean.value() - mean.margin()),
                Math.min(ceiling, mean.value() + mean.margin())));
    Chart.style(renderer, data.getSeriesCount(), algorithm);
    renderer.setSeriesShapesVisible(data.getSeriesCount(), points.size() <= MAX_MARKERS);
    data.addSeries(series);
    boolean intervals = points.values().stream().anyMatch(mean -> mean.margin() > 0);
    renderer.setDrawYError(intervals || (data.getSeriesCount() > 1 && renderer.getDrawYError()));
  }

  LineChart withoutLines() {
    renderer.setDefaultLinesVisible(false);
    return this;
  }

  Chart draw(String name, String title, String caption) {
    XYPlot plot = new XYPlot(data, xAxis, yAxis, renderer);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(Chart.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    return Chart.draw(name, title, caption, plot, data.getSeriesCount());
  }
}
