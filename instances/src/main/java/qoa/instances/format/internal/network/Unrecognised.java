package qoa.instances.format.internal.network;

import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.BareTable;

/** The refusal of a file that fits no format, with the options for each thing that it may be. */
final class Unrecognised {
  private Unrecognised() {}

  static InputException refusal(Input input) {
    return input.file().error(input.rows().line(0), cause(input, input.rows()));
  }

  private static String cause(Input input, BareTable rows) {
    int width = rows.width();
    if (!rows.counts(0).isEmpty() && width < Math.max(rows.row(1).size(), rows.row(2).size())) {
      return misfit(input, rows.below(rows.counts(1).size() == 1 ? 2 : 1));
    }
    if (width < 2) {
      return "not a network in any format that qoa knows; qoa info --help lists them";
    }
    return (width == 2
            ? "two columns of numbers that are not all whole; " + NumberPairs.ADVICE
            : ColumnAdvice.of(input, rows))
        + (width > 2 && Math.abs(rows.size() - width) <= 1
            ? "; for an adjacency matrix, give --format matrix"
            : "")
        + (input.mayStartWithHeader() ? "; this line " + input.headerOrData() : "");
  }

  /** Counts that do not fit may be the only sign of a cut file, or of rows of two kinds. */
  private static String misfit(Input input, BareTable body) {
    String cause =
        "this line looks like counts, but they do not fit the "
            + body.size()
            + " rows below it; if it lists nodes and then links, save each as a table of its own";
    if (body.width() < 2 || !body.all(row -> row.size() == body.width())) {
      return cause;
    }
    return cause
        + "; if all rows are of one kind and none is missing, pass over the counts with --skip-lines "
        + (body.line(0) - 1)
        + ", which leaves "
        + (body.width() == 2 ? "two columns; " + NumberPairs.ADVICE : ColumnAdvice.of(input, body));
  }
}
