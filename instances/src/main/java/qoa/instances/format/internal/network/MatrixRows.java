package qoa.instances.format.internal.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;
import qoa.instances.format.internal.text.RowTest;
import qoa.instances.format.internal.text.TextFile;

/** The entries of a square matrix, row by row, and the names of its nodes if it has any. */
final class MatrixRows {
  private static final int MAX_ROWS_ABOVE = 3;
  private static final Pattern LITERAL =
      Pattern.compile(
          "([\\w.]++\\s*+=\\s*+)?((?:\\w++\\.)?array\\()?(\\[\\s*+)(\\[\\s*+)?(?=[\\d.-])");
  private static final Pattern BETWEEN_ENTRIES = Pattern.compile("[\\s,\\[]++");

  /** Takes the entries of a row, without its label, and says whether to go on. */
  interface Entries {
    boolean take(long line, int row, List<String> entries);
  }

  private final Predicate<RowTest> rows;
  private final int size;
  private final List<String> header;
  private final boolean hasRowLabels;

  private MatrixRows(Predicate<RowTest> rows, int size, List<String> header, boolean hasRowLabels) {
    this.rows = rows;
    this.size = size;
    this.header = header;
    this.hasRowLabels = hasRowLabels;
  }

  /** Whether the file is a matrix in brackets, as MATLAB, Python and JSON write one. */
  static boolean isLiteral(Input input) {
    return LITERAL.matcher(literalStart(input)).lookingAt();
  }

  private static String literalStart(Input input) {
    return input
        .firstLines()
        .dropWhile(Delimiter::isComment)
        .limit(3)
        .collect(Collectors.joining("\n"));
  }

  /** The file as a square, under any title, count line or labels; empty if it is not one. */
  static Optional<MatrixRows> of(Input input) {
    if (isLiteral(input)) {
      return literal(input);
    }
    BareTable all = input.allRows();
    int[] count = {0};
    if (all.row(2).size() == 3
        && all.all(
            row -> row.size() == ++count[0] && row.stream().allMatch(MatrixEntries::isEntry))) {
      // Only the lower half is written.
      return Optional.of(new MatrixRows(all::all, count[0], List.of(), false));
    }
    int widest =
        IntStream.rangeClosed(0, MAX_ROWS_ABOVE).map(row -> all.row(row).size()).max().orElse(0);
    if (!all.hasAtMost(widest + MAX_ROWS_ABOVE)) {
      return Optional.empty();
    }
    for (int above = 0; above < MAX_ROWS_ABOVE && above < all.size(); above++) {
      List<String> top = all.row(above);
      Optional<MatrixRows> underLabels =
          below(all, above + 1).filter(matrix -> !matrix.header.isEmpty());
      // Labels that are numbers make a square too. Its corner or its entries give them away.
      Optional<MatrixRows> found =
          underLabels
              .filter(MatrixRows::hasSameLabelsBothWays)
              .filter(
                  matrix ->
                      !Decimals.isNumber(top.get(0))
                          || top.size() == matrix.size
                          || matrix.isBinary());
      found =
          found.or(
              () -> underLabels.filter(matrix -> top.get(0).isEmpty() && matrix.hasCountedSide()));
      found = found.isPresent() ? found : below(all, above);
      if (found.isPresent() || !isTitleOrCount(all, above)) {
        return found.or(() -> underLabels);
      }
    }
    return below(all, MAX_ROWS_ABOVE);
  }

  /** Whether the rows or the columns are labelled 0, 1, 2 and so on, as pandas does by default. */
  boolean hasCountedSide() {
    List<String> counted = IntStream.range(0, size).mapToObj(String::valueOf).toList();
    return hasRowLabels && (counted.equals(header) || counted.equals(rowLabels()));
  }

  private boolean isBinary() {
    return size > 2 && new MatrixEntries(this, IntStream.range(0, size).toArray()).isBinary();
  }

  /** Whether the rows and the columns have labels, and the same ones. */
  boolean hasSameLabelsBothWays() {
    return !header.isEmpty() && new HashSet<>(rowLabels()).equals(new HashSet<>(header));
  }

  private static boolean isTitleOrCount(BareTable all, int row) {
    List<Integer> counts = all.counts(row);
    return BareTable.isWords(all.row(row))
        || (!counts.isEmpty()
            && counts.size() <= 2
            && counts.size() < all.row(row + 1).size()
            && counts.get(0) == all.size() - row - 1);
  }

  /** The rows below so many, if they are a square with or without labels. */
  private static Optional<MatrixRows> below(BareTable all, int above) {
    int size = (int) all.size() - above;
    if (size < 1) {
      return Optional.empty();
    }
    BareTable body = all.below(above);
    List<String> top = above == 0 ? List.of() : all.row(above - 1);
    List<String> labels = top.size() == size + 1 ? top.subList(1, top.size()) : top;
    boolean labelled =
        labels.size() == size && new HashSet<>(labels).size() == size && !labels.contains("");
    boolean rowLabels =
        body.width() == size + 1
            || (labelled
                && top.size() == size + 1
                && labels.contains(body.row(0).stream().findFirst().orElse("")));
    int width = size + (rowLabels ? 1 : 0);
    // Under labels, a spreadsheet may leave the cells of no link empty.
    boolean mayBeShort = labelled && rowLabels && !Decimals.isNumber(top.get(0));
    boolean square =
        body.all(
            row ->
                (row.size() == width || (mayBeShort && row.size() < width))
                    && row.stream().skip(rowLabels ? 1 : 0).allMatch(MatrixEntries::isEntry));
    return square && (size > 1 || labelled || !rowLabels)
        ? Optional.of(
            new MatrixRows(
                body::all,
                size,
                labelled && (rowLabels || top.size() == size) ? labels : List.of(),
                rowLabels))
        : Optional.empty();
  }

  private static Optional<MatrixRows> literal(Input input) {
    Matcher start = LITERAL.matcher(literalStart(input));
    boolean nested = start.lookingAt() && start.group(4) != null;
    Predicate<RowTest> rows = test -> literalRows(input.file(), nested, test);
    List<Integer> widths = new ArrayList<>();
    boolean even =
        rows.test(
            (line, row) ->
                widths.add(row.size())
                    && row.size() == widths.get(0)
                    && widths.size() <= row.size());
    return even && !widths.isEmpty() && widths.size() == widths.get(0)
        ? Optional.of(new MatrixRows(rows, widths.size(), List.of(), false))
        : Optional.empty();
  }

  /** A row ends at a semicolon or a bracket, and also at a line's end unless rows have brackets. */
  private static boolean literalRows(TextFile file, boolean nested, RowTest test) {
    List<String> row = new ArrayList<>();
    return file.allLines(
            (line, text) -> {
              String code =
                  text.replaceFirst("[%#].*", "")
                      .replaceFirst("^[^\\[]*(=|\\()", "")
                      .replaceFirst("\\)\\s*$", "");
              String[] parts = (nested ? code : code + ";").split("[;\\]]", -1);
              for (int part = 0; part < parts.length; part++) {
                BETWEEN_ENTRIES
                    .splitAsStream(parts[part])
                    .filter(entry -> !entry.isEmpty())
                    .forEach(row::add);
                if (part + 1 < parts.length && !row.isEmpty()) {
                  if (!test.test(line, List.copyOf(row))) {
                    return false;
                  }
                  row.clear();
                }
              }
              return row.size() < TextFile.MAX_LINE;
            })
        && row.isEmpty();
  }

  int size() {
    return size;
  }

  /** The labels above the columns; empty if there are none. */
  List<String> header() {
    return header;
  }

  /** The labels before the rows; empty if there are none. */
  List<String> rowLabels() {
    List<String> labels = new ArrayList<>();
    return hasRowLabels && rows.test((line, row) -> labels.add(row.get(0))) ? labels : List.of();
  }

  boolean all(Entries entries) {
    int[] next = {0};
    return rows.test(
        (line, row) ->
            entries.take(line, next[0]++, row.subList(hasRowLabels ? 1 : 0, row.size())));
  }
}
