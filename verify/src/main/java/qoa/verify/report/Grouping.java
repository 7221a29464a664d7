package qoa.verify.report;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.format.TableWriter;
import qoa.verify.Mean;
import qoa.verify.Objective;
import qoa.verify.Row;
import qoa.verify.internal.figures.LineChart.Point;

/** The rows of some networks, by a parameter's value and by deadline. */
final class Grouping {
  /**
   * The rows at one value and one deadline.
   *
   * @param missing the networks of that value that were not run at that deadline
   */
  record Cell(String value, int deadline, List<Row> rows, int missing) {}

  /** By value, and then by deadline. */
  final List<Cell> cells = new ArrayList<>();

  private final Lineup lineup;
  private final String parameter;

  Grouping(
      Lineup lineup, String parameter, Map<String, String> values, Collection<String> networks) {
    this.lineup = lineup;
    this.parameter = parameter;
    networks.stream()
        .collect(
            Collectors.groupingBy(
                network -> values.getOrDefault(network, ""),
                () -> new TreeMap<>(Setting.VALUE_ORDER),
                Collectors.toList()))
        .forEach(
            (value, alike) ->
                lineup.rowsOf(alike).stream()
                    .collect(
                        Collectors.groupingBy(Row::deadline, TreeMap::new, Collectors.toList()))
                    .forEach(
                        (deadline, rows) ->
                            cells.add(
                                new Cell(
                                    value,
                                    deadline,
                                    rows,
                                    alike.size()
                                        - (int)
                                            rows.stream().map(Row::instance).distinct().count()))));
  }

  /**
   * By deadline, the cells that have all their networks. Which networks have a deadline can depend
   * on how hard they are, so the mean of the others would be biased.
   */
  SortedMap<Integer, List<Cell>> whole() {
    return cells.stream()
        .filter(cell -> cell.missing == 0)
        .collect(Collectors.groupingBy(Cell::deadline, TreeMap::new, Collectors.toList()));
  }

  void write(Path file) {
    Objective score = lineup.objective;
    List<String> header =
        new ArrayList<>(
            List.of(
                parameter,
                "deadline",
                "algorithm",
                "mean_" + score,
                "mean_gap",
                "mean_" + score + "_low",
                "mean_" + score + "_high",
                "mean_gap_low",
                "mean_gap_high",
                "mean_best",
                "mean_bound",
                "networks",
                "networks_missing",
                "format"));
    List<List<Object>> lines = new ArrayList<>();
    for (Cell cell : cells) {
      Map<String, List<Row>> runs =
          cell.rows.stream().collect(Collectors.groupingBy(Row::algorithm));
      lineup.algorithms.forEach(name -> lines.add(line(cell, runs.getOrDefault(name, List.of()))));
    }
    if (!score.hasDeadline()) {
      header.remove(1);
      lines.forEach(line -> line.remove(1));
    }
    TableWriter.write(file, header, lines);
  }

  private List<Object> line(Cell cell, List<Row> runs) {
    Mean score = mean(runs, Row::score);
    Point scores = Curves.point(0, score, Double.POSITIVE_INFINITY);
    Point gaps = Curves.point(0, mean(runs, Row::gap), lineup.objective.largestGap());
    List<Object> line =
        new ArrayList<>(
            List.of(
                cell.value,
                cell.deadline,
                runs.get(0).algorithm(),
                decimal(scores.y()),
                decimal(gaps.y())));
    Stream.of(scores.low(), scores.high(), gaps.low(), gaps.high())
        .forEach(end -> line.add(score.hasInterval() ? decimal(end) : ""));
    line.addAll(
        List.of(
            decimal(mean(runs, Row::best).value()),
            decimal(mean(runs, Row::bound).value()),
            score.count(),
            cell.missing,
            1));
    return line;
  }

  private static Mean mean(List<Row> runs, ToDoubleFunction<Row> value) {
    return Curves.overNetworks(runs, Row::instance, value);
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6);
  }
}
