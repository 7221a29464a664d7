package qoa.instances.format.internal.network;

import qoa.instances.InputException;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.BareTable;

/** The refusal of a file that fits no format, with the options for each thing that it may be. */
final class Unrecognised {
  private static final String ROW_NAMES =
      "3 columns, of which the first names the rows; give --columns -,source,target if each row is a link, or --range if the others are x and y";

  private Unrecognised() {}

  static InputException refusal(Input input) {
    BareTable rows = input.rows();
    return input
        .file()
        .error(rows.line(0), input.hasRowNames() && rows.width() == 3 ? ROW_NAMES : cause(rows));
  }

  private static String cause(BareTable rows) {
    int width = rows.width();
    if (!rows.counts(0).isEmpty() && width < Math.max(rows.row(1).size(), rows.row(2).size())) {
      return "this line looks like counts, but they do not fit the "
          + rows.below(1).size()
          + " rows below it; correct the line, or remove it";
    }
    if (width < 2) {
      return "not a network in any format that qoa knows; qoa info --help lists them";
    }
    if (width == 2) {
      return "two columns of numbers that are not all whole; give --range if they are x and y, or"
          + " --columns source,target if they are links";
    }
    String skipped = ",-".repeat(Math.min(width, 12) - 2);
    return width
        + " columns with no header that we know; "
        + (width == 3
            ? "give --range if they are id, x and y, --min-pdr or --min-gain if they are a pair of"
                + " nodes and its delivery ratio or gain, or --columns source,target,- if each row is a link"
            : "name them, as in --columns id,x,y"
                + skipped.substring(2)
                + " with --range, or --columns source,target"
                + skipped)
        + (Math.abs(rows.size() - width) <= 1
            ? "; for an adjacency matrix, give --format matrix"
            : "");
  }
}
