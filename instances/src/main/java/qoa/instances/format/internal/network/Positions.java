package qoa.instances.format.internal.network;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import qoa.instances.InputException;
import qoa.instances.Position;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.draft.NodeFields;
import qoa.instances.format.internal.draft.NodeTable;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.TextTable;

/** A table with a node in each row, at x and y or at a latitude and a longitude. */
final class Positions implements Format {
  @Override
  public String name() {
    return "positions";
  }

  @Override
  public String title() {
    return "a table of positions";
  }

  private static Optional<TextTable> headed(Input input) {
    return input.header(NodeFields.X, NodeFields.Y).or(() -> input.header(NodeFields.LATITUDE));
  }

  @Override
  public boolean hasHeader(Input input) {
    return headed(input).isPresent();
  }

  @Override
  public boolean takes(List<String> columns) {
    return columns.contains("x") || columns.contains("lat");
  }

  @Override
  public Fit shape(Input input) {
    boolean counted = hasCountLine(input.rows());
    BareTable rows = input.rows().below(counted ? 1 : 0);
    boolean ranged = input.options().range() != null;
    if (rows.width() < 2
        || !(ranged || counted)
        || !(rows.width() == 2 ? rows.row(0) : rows.row(0).subList(1, 3))
            .stream().allMatch(Decimals::isNumber)
        || (!counted
            && !rows.counts(0).isEmpty()
            && rows.width() < 3
            && rows.row(1).size() > rows.width())) {
      return Fit.NONE;
    }
    DistinctIds ids = new DistinctIds();
    return counted && ranged && (rows.width() == 2 || rows.all(row -> ids.add(row.get(0))))
        ? Fit.CLOSE
        : Fit.LOOSE;
  }

  /** Whether a first row, narrower than the others, starts with their number. */
  private static boolean hasCountLine(BareTable rows) {
    List<String> first = Delimiter.SPACES.split(String.join(" ", rows.row(0)));
    return !first.isEmpty()
        && !rows.row(0).contains("")
        && first.size() < Math.min(3, rows.row(1).size())
        && first.stream().allMatch(Decimals::isNumber)
        && Decimals.approximate(first.get(0)) == rows.size() - 1;
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    TextTable table =
        headed(input)
            .map(found -> TableColumns.of(found, this, draft))
            .orElseGet(() -> bare(input, draft));
    List<Position> positions = NodeTable.readPositions(table, input.options(), draft);
    draft.linkByRange();
    BigDecimal range = draft.range();
    if (table.has(NodeFields.X)
        && range != null
        && looksLikeDegrees(positions, range.doubleValue())) {
      input
          .file()
          .notice(
              "x and y look like degrees, but were read as lengths in the unit of --range; if they are"
                  + " degrees, name them lat and lon, in a header or with --columns");
    }
  }

  private TextTable bare(Input input, NetworkDraft draft) {
    input.tellOfTitle("id,x,y");
    BareTable rows = input.rows();
    if (hasCountLine(rows)) {
      input.file().notice("line " + rows.line(0) + " was taken for the number of nodes");
      rows = rows.below(1);
    } else if (firstRowStandsOut(rows)) {
      input
          .file()
          .notice(
              "line "
                  + rows.line(0)
                  + " was read as a node; if it is a header, or gives counts or sizes, remove it");
    }
    if (!draft.columns().isEmpty()) {
      return TableColumns.of(rows, List.of(), input, this, draft);
    }
    List<String> names = usualColumns(input, rows);
    input
        .file()
        .notice(
            "has no header that we know, so its columns were taken for "
                + String.join(",", names)
                + "; if they are not, name them with --columns"
                + (names.contains("z")
                    ? ", as in --columns id,x,y,- where the fourth is no height"
                    : ""));
    return rows.named(names);
  }

  /** Whole numbers that start with the count of the other rows, or stand above decimals. */
  private static boolean firstRowStandsOut(BareTable rows) {
    Predicate<List<String>> whole = row -> row.stream().allMatch(cell -> Decimals.count(cell) >= 0);
    return !rows.row(1).isEmpty()
        && whole.test(rows.row(0))
        && ((rows.size() > 2 && rows.counts(0).indexOf((int) rows.size() - 1) == 0)
            || rows.below(1).all(whole.negate()));
  }

  private static List<String> usualColumns(Input input, BareTable rows) {
    int width = rows.width();
    if (width == 2) {
      return List.of("x", "y");
    }
    if (width < 2 || width > 4 || !startsWithIds(rows)) {
      String skipped = ",-".repeat(Math.max(0, Math.min(width, 12) - 3));
      throw input
          .file()
          .error(
              rows.line(0),
              width < 2
                  ? "expected a header with the columns id, x, y"
                  : width
                      + " columns with no header that we know"
                      + (width > 4 ? "" : ", and the first does not look like ids")
                      + "; name them, as in --columns id,x,y"
                      + skipped
                      + ", --columns x,y,z"
                      + skipped
                      + ", --columns x,y,-"
                      + skipped
                      + " or --columns source,target,-"
                      + skipped);
    }
    if (width == 3) {
      return List.of("id", "x", "y");
    }
    String last = rows.row(0).get(3);
    if (!Decimals.isNumber(last)
        && NodeFields.named(last).isEmpty()
        && !NodeFields.isAbsent(last)) {
      throw input
          .file()
          .error(
              rows.line(0),
              InputException.quote(last)
                  + " is neither a height nor a role; to skip it, give --columns id,x,y,-");
    }
    return List.of("id", "x", "y", NodeFields.named(last).isPresent() ? "role" : "z");
  }

  /**
   * Ids differ. Numbers that are written as coordinates are, such as 2.0, must also run on by one.
   */
  private static boolean startsWithIds(BareTable rows) {
    DistinctIds ids = new DistinctIds();
    DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    Predicate<String> decimal =
        cell -> Decimals.count(cell) < 0 && Decimals.isNumber(cell) && !cell.equals("-1");
    return rows.all(
            row -> {
              numbers.accept(Decimals.approximate(row.get(0)));
              return ids.add(row.get(0));
            })
        && (Double.isNaN(numbers.getSum())
            || rows.all(row -> !decimal.test(row.get(0)))
            || (numbers.getMax() - numbers.getMin() + 1 == numbers.getCount()
                && rows.all(row -> !Decimals.isFraction(row.get(0)))));
  }

  /**
   * A field that fits on the globe, lies far from the origin, and is far smaller than the range.
   */
  private static boolean looksLikeDegrees(List<Position> positions, double range) {
    DoubleSummaryStatistics xs = positions.stream().mapToDouble(Position::x).summaryStatistics();
    DoubleSummaryStatistics ys = positions.stream().mapToDouble(Position::y).summaryStatistics();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double offset = Math.max(Math.abs(xs.getMax()), Math.abs(ys.getMax()));
    return extent > 0
        && (extent < Math.min(0.5, range) || 10 * extent < range)
        && offset > 2
        && offset <= 180;
  }
}
