package qoa.verify.report;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jfree.chart.axis.NumberAxis;
import qoa.verify.Mean;
import qoa.verify.Row;
import qoa.verify.internal.figures.Axes;
import qoa.verify.internal.figures.Chart;
import qoa.verify.internal.figures.LineChart;
import qoa.verify.internal.figures.LineChart.Point;
import qoa.verify.internal.figures.Style;

/**
 * Charts the mean of each algorithm over groups of rows.
 *
 * @param groups the rows behind each place on the horizontal axis
 * @param where what the vertical axis adds to its label, such as the deadline
 */
record Curves(Lineup lineup, SortedMap<Double, List<Row>> groups, String where, boolean joined) {
  /** Runs on one network are not independent, so each network's own mean counts as one value. */
  static <T> Mean overNetworks(
      List<T> runs, Function<T, String> network, ToDoubleFunction<T> value) {
    return Mean.of(
        runs.stream()
            .collect(
                Collectors.groupingBy(network, TreeMap::new, Collectors.averagingDouble(value)))
            .values()
            .stream()
            .mapToDouble(mean -> mean));
  }

  /** Its interval is cut off at 0, and at the most that the quantity can be. */
  static Point point(double x, Mean mean, double most) {
    return new Point(
        x,
        mean.value(),
        Math.max(0, mean.value() - mean.margin()),
        Math.min(most, mean.value() + mean.margin()));
  }

  /** The QoA or the latency, with the optimum; or with the best known and its bound. */
  Chart scores(Chart.Words words, NumberAxis xAxis) {

    LineChart chart = new LineChart(xAxis, Axes.fromZero(lineup.wording.axis() + where), joined);
    double most = Double.POSITIVE_INFINITY;
    Consumer<String> line =
        name -> chart.add(name, lineup.style(name), points(name, Row::score, most));
    lineup.own.forEach(line);
    String any = lineup.algorithms.get(0);
    chart.add(Lineup.target(rows()), Style.OPTIMUM, points(any, Row::best, most));
    if (!Lineup.isProved(rows())) {
      chart.add(lineup.wording.bound(), Style.BOUND, points(any, Row::bound, most));
    }
    lineup.algorithms.stream().skip(lineup.own.size()).forEach(line);
    return chart.finish(words);
  }

  Chart gaps(Chart.Words words, NumberAxis xAxis) {
    List<List<Point>> lines =
        lineup.algorithms.stream()
            .map(name -> points(name, row -> 100 * row.gap(), 100 * lineup.objective.largestGap()))
            .toList();
    double top = lines.stream().flatMap(List::stream).mapToDouble(Point::high).max().orElse(0);
    LineChart chart =
        new LineChart(xAxis, Axes.upTo(lineup.gapLabel(rows()) + where + " (%)", top), joined);
    for (int index = 0; index < lines.size(); index++) {
      String name = lineup.algorithms.get(index);
      chart.add(name, lineup.style(name), lines.get(index));
    }
    return chart.finish(words);
  }

  /** Says how many networks a point rests on. */
  String basis() {
    LongSummaryStatistics counts =
        groups.values().stream()
            .mapToLong(rows -> rows.stream().map(Row::instance).distinct().count())
            .summaryStatistics();
    return counts.getMax() == 1
        ? "One network a point, so there are no intervals."
        : "Means over "
            + (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
            + counts.getMax()
            + " networks a point, with 95% intervals.";
  }

  private List<Row> rows() {
    return groups.values().stream().flatMap(List::stream).toList();
  }

  private List<Point> points(String algorithm, ToDoubleFunction<Row> value, double most) {
    return groups.entrySet().stream()
        .map(
            group ->
                point(
                    group.getKey(),
                    overNetworks(
                        group.getValue().stream()
                            .filter(row -> row.algorithm().equals(algorithm))
                            .toList(),
                        Row::instance,
                        value),
                    most))
        .toList();
  }
}
