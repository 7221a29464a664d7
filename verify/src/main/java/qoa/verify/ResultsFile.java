package qoa.verify;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import qoa.heuristic.Proof;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.Table;
import qoa.instances.format.TableWriter;

/** Rows as {@code results.csv}. */
final class ResultsFile {
  static final String NAME = "results.csv";
  static final List<String> HEADER =
      List.of(
          "instance",
          "deadline",
          "algorithm",
          "seed",
          "qoa",
          "best",
          "bound",
          "gap",
          "gap_max",
          "status",
          "seconds",
          "proof",
          "reason",
          "format");

  private ResultsFile() {}

  static List<Object> cells(Row row) {
    return List.of(
        row.instance(),
        row.deadline(),
        row.algorithm(),
        row.seed(),
        row.qoa(),
        row.best(),
        row.bound(),
        decimal(row.gap()),
        decimal(row.gapMax()),
        row.status(),
        decimal(row.seconds()),
        row.proof(),
        row.reason(),
        1);
  }

  /** Six decimals, and never an exponent. */
  static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6);
  }

  static void write(Path file, List<Row> rows) {
    TableWriter.write(file, HEADER, rows.stream().map(ResultsFile::cells).toList());
  }

  static List<Row> read(Path file) {
    List<Row> rows = new ArrayList<>();
    Table.open(
            file,
            ReadOptions.defaults(),
            "instance",
            "deadline",
            "algorithm",
            "seed",
            "qoa",
            "best",
            "bound",
            "status",
            "seconds")
        .forEach(
            cells -> {
              cells.checkVersion(1);
              Proof proof =
                  cells.text("proof").isEmpty()
                      ? Proof.NONE
                      : cells.choice("proof", List.of(Proof.values()));
              Row row =
                  new Row(
                      cells.text("instance"),
                      cells.integer("deadline"),
                      cells.text("algorithm"),
                      cells.whole("seed"),
                      cells.integer("qoa"),
                      cells.integer("best"),
                      cells.integer("bound"),
                      cells.choice("status", List.of(Status.values())),
                      cells.number("seconds"),
                      proof,
                      cells.text("reason"));
              if (row.qoa() < 0 || row.qoa() > row.best() || row.best() > row.bound()) {
                throw new InputException("qoa, best and bound must rise in that order, from 0");
              }
              rows.add(row);
            });
    return rows;
  }
}
