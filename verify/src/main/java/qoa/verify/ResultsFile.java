package qoa.verify;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import qoa.heuristic.Proof;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.Table;
import qoa.instances.format.TableWriter;

/**
 * Rows as {@code results.csv}. A table of latencies has no columns {@code deadline} and {@code
 * qoa}, and is of format 2, so nothing that reads QoA can take it for its own.
 */
final class ResultsFile {
  static final String NAME = "results.csv";

  private ResultsFile() {}

  static int format(Objective objective) {
    return objective == Objective.QOA ? 1 : 2;
  }

  /** The columns that say which run a row is of and what it scored, which a baseline has too. */
  static List<String> runColumns(Objective objective) {
    return objective == Objective.QOA
        ? List.of("instance", "deadline", "algorithm", "seed", "qoa")
        : List.of("instance", "algorithm", "seed", "latency");
  }

  static List<Object> runCells(
      String instance, int deadline, String algorithm, long seed, int score) {
    return deadline == Row.NO_DEADLINE
        ? List.of(instance, algorithm, seed, score)
        : List.of(instance, deadline, algorithm, seed, score);
  }

  /** Opens a table with the columns of a run under either objective, and these others. */
  static Table open(Path file, ReadOptions options, String... others) {
    Function<Objective, Table> as =
        objective ->
            Table.open(
                file,
                options,
                Stream.concat(runColumns(objective).stream(), Stream.of(others))
                    .toArray(String[]::new));
    try {
      return as.apply(Objective.QOA);
    } catch (InputException notQoa) {
      try {
        Table table = as.apply(Objective.LATENCY);
        if (!table.has("qoa") && !table.has("deadline")) {
          return table;
        }
      } catch (InputException neither) {
        notQoa.addSuppressed(neither);
      }
      throw notQoa;
    }
  }

  static Objective objectiveOf(Table table) {
    return table.has("qoa") ? Objective.QOA : Objective.LATENCY;
  }

  /** A row's deadline, once its format is known to be right. */
  static int deadline(Table.Row cells, Objective objective) {
    cells.checkVersion(format(objective));
    if (objective == Objective.LATENCY) {
      return Row.NO_DEADLINE;
    }
    if (cells.integer("deadline") < 0) {
      throw new InputException("the deadline must not be negative");
    }
    return cells.integer("deadline");
  }

  static List<String> header(Objective objective) {
    return Stream.concat(
            runColumns(objective).stream(),
            Stream.of(
                "best", "bound", "gap", "gap_max", "status", "seconds", "proof", "reason",
                "format"))
        .toList();
  }

  static List<Object> cells(Row row) {
    List<Object> cells =
        new ArrayList<>(
            runCells(row.instance(), row.deadline(), row.algorithm(), row.seed(), row.score()));
    cells.addAll(
        List.of(
            row.best(),
            row.bound(),
            decimal(row.gap()),
            decimal(row.gapMax()),
            row.status(),
            decimal(row.seconds()),
            row.proof(),
            row.reason(),
            format(row.objective())));
    return cells;
  }

  /** Six decimals, and never an exponent. */
  static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6);
  }

  static void write(Path file, Objective objective, List<Row> rows) {
    TableWriter.write(file, header(objective), rows.stream().map(ResultsFile::cells).toList());
  }

  static List<Row> read(Path file) {
    Table table = open(file, ReadOptions.defaults(), "best", "bound", "status", "seconds");
    Objective objective = objectiveOf(table);
    List<Row> rows = new ArrayList<>();
    table.forEach(cells -> rows.add(row(cells, objective)));
    return rows;
  }

  private static Row row(Table.Row cells, Objective objective) {
    int deadline = deadline(cells, objective);
    Row row =
        new Row(
            cells.text("instance"),
            deadline,
            cells.text("algorithm"),
            cells.whole("seed"),
            cells.integer(objective.toString()),
            cells.integer("best"),
            cells.integer("bound"),
            cells.choice("status", List.of(Status.values())),
            cells.number("seconds"),
            cells.text("proof").isEmpty()
                ? Proof.NONE
                : cells.choice("proof", List.of(Proof.values())),
            cells.text("reason"));
    if (Math.min(row.score(), Math.min(row.best(), row.bound())) < 0
        || objective.gain(row.score(), row.best()) > 0
        || objective.gain(row.best(), row.bound()) > 0) {
      throw new InputException(
          (objective == Objective.QOA ? "qoa, best and bound" : "bound, best and latency")
              + " must rise in that order, from 0");
    }
    return row;
  }
}
