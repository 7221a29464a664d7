package qoa.instances.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qoa.instances.InputException;

/**
 * A table as people save them: in any common encoding, delimiter and line end, with headers in any
 * case or order, padding, extra columns, blank rows, comments, or a title above the header.
 *
 * <p>A column is asked for by its names, separated by {@code |} with the preferred one first. Case,
 * punctuation and a unit in brackets do not matter.
 */
public final class Table {
  private static final int MAX_TITLE_LINES = 200;
  private static final Pattern NOISE =
      Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]|[^\\p{L}\\p{N}]");

  private final TextFile file;
  private final Delimiter delimiter;
  private final int headerLine;
  private final List<String> header;
  private final List<String> names;
  private final Map<String, Integer> columns = new HashMap<>();

  private Table(TextFile file, Delimiter delimiter, int headerLine, List<String> header) {
    this.file = file;
    this.delimiter = delimiter;
    this.headerLine = headerLine;
    this.header = header;
    names = header.stream().map(Table::normalise).toList();
  }

  /**
   * Opens the table whose header has the required columns.
   *
   * @throws InputException if the file cannot be read or has no such header
   */
  public static Table open(Path path, ReadOptions options, String... required) {
    return require(new TextFile(path, options), required);
  }

  static Table require(TextFile file, String... required) {
    String wanted = Arrays.stream(required).map(Table::preferred).collect(Collectors.joining(", "));
    return find(file, required)
        .orElseThrow(() -> file.error(1, "expected a header with the columns " + wanted));
  }

  /** Looks for a header with these columns: first among plain lines, then among comments. */
  static Optional<Table> find(TextFile file, String... required) {
    List<String> lines = file.headLines();
    for (boolean commented : new boolean[] {false, true}) {
      for (int index = 0; index < Math.min(lines.size(), MAX_TITLE_LINES); index++) {
        String line = lines.get(index);
        if (Delimiter.isComment(line) != commented || !mentions(line, required[0])) {
          continue;
        }
        for (Delimiter delimiter : Delimiter.values()) {
          Table table =
              new Table(
                  file,
                  delimiter,
                  index + 1,
                  delimiter.split(commented ? Delimiter.uncomment(line) : line));
          if (Arrays.stream(required).allMatch(table::has)
              && table.fits(lines.subList(index + 1, lines.size()))
              && table.rowsAmong(lines.subList(0, index)) < 2) {
            return Optional.of(table);
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean mentions(String line, String column) {
    String plain = normalise(line);
    return Arrays.stream(column.split("\\|", -1)).map(Table::normalise).anyMatch(plain::contains);
  }

  /** Tells a header of words from a title that happens to hold them: its rows are as wide. */
  private boolean fits(List<String> below) {
    List<String> rows =
        below.stream()
            .filter(line -> !line.isBlank() && !Delimiter.isComment(line))
            .limit(3)
            .toList();
    return delimiter != Delimiter.SPACES
        || rows.isEmpty()
        || rows.stream().anyMatch(row -> delimiter.split(row).size() == names.size());
  }

  /** How many lines are as wide as a row. Several above a header mean that it is a row itself. */
  private long rowsAmong(List<String> above) {
    List<String> lines =
        above.stream().filter(line -> !line.isBlank() && !Delimiter.isComment(line)).toList();
    return lines.stream().allMatch(line -> delimiter.split(line).size() == names.size())
        ? lines.size()
        : 0;
  }

  /** The table of a file with no header, whose columns the caller names. */
  static Table headerless(TextFile file, Delimiter delimiter, int titleLines, List<String> names) {
    return new Table(file, delimiter, titleLines, names);
  }

  static String normalise(String name) {
    return NOISE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static String preferred(String column) {
    return column.split("\\|", -1)[0];
  }

  /** Whether the table has a column. */
  public boolean has(String column) {
    return index(column) >= 0;
  }

  int index(String column) {
    return columns.computeIfAbsent(
        column,
        unused ->
            Arrays.stream(column.split("\\|", -1))
                .mapToInt(name -> names.indexOf(normalise(name)))
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1));
  }

  List<String> header() {
    return header;
  }

  Delimiter delimiter() {
    return delimiter;
  }

  TextFile file() {
    return file;
  }

  /** Reads each row. An {@link InputException} from the action is given the file and the line. */
  public void forEach(Consumer<Row> action) {
    List<Long> rowLike = new ArrayList<>();
    delimiter.read(
        file,
        headerLine,
        (line, cells) -> {
          // Joined files repeat their header, but a row of two words could be a link.
          if (header.size() < 3 || !cells.equals(header)) {
            file.at(line, () -> action.accept(new Row(line, cells)));
          }
        },
        (line, cells) -> {
          if (rowLike.isEmpty()
              && cells.size() == names.size()
              && !cells.get(0).matches("(#+|%+|//)( .*)?")) {
            rowLike.add(line);
          }
        });
    rowLike.forEach(
        line ->
            file.notice(
                "line "
                    + line
                    + " was skipped as a comment; if it is a row, quote its first cell"));
  }

  /** One row of a table. */
  public final class Row {
    private final long line;
    private final List<String> cells;

    private Row(long line, List<String> cells) {
      this.line = line;
      this.cells = cells;
      for (int index = names.size(); index < cells.size(); index++) {
        if (Delimiter.isComment(cells.get(index))) {
          break;
        }
        if (!cells.get(index).isEmpty()) {
          throw new InputException(
              cells.size() + " cells where the table has " + names.size() + " columns");
        }
      }
    }

    /** The line on which the row starts, counted from 1. */
    public long line() {
      return line;
    }

    /** A cell's text; empty if the row or the table lacks the cell. */
    public String text(String column) {
      int index = index(column);
      if (index >= 0 && names.lastIndexOf(names.get(index)) != index) {
        throw new InputException(
            "two columns are named " + InputException.quote(header.get(index)));
      }
      return text(index);
    }

    String text(int index) {
      return index < 0 || index >= cells.size() ? "" : TableWriter.unguard(cells.get(index));
    }

    /** A cell's whole number, which may be written as 3 or 3.0. */
    public long whole(String column) {
      try {
        return Decimals.parse(text(column), preferred(column)).longValueExact();
      } catch (ArithmeticException e) {
        throw notA("a whole number", column);
      }
    }

    /** A cell's whole number, which must fit an int. */
    public int integer(String column) {
      long value = whole(column);
      if (value != (int) value) {
        throw notA("a whole number in range", column);
      }
      return (int) value;
    }

    /** A cell's number, with a decimal point or comma. */
    public double number(String column) {
      return Decimals.parse(text(column), preferred(column)).doubleValue();
    }

    /** The one of some values whose text a cell has, in any case. */
    public <T> T choice(String column, List<T> values) {
      return values.stream()
          .filter(value -> String.valueOf(value).equalsIgnoreCase(text(column)))
          .findFirst()
          .orElseThrow(() -> notA("one of " + values, column));
    }

    /** Refuses a row whose column {@code format}, if it has one, is from a later release. */
    public void checkVersion(int latest) {
      if (!text("format").isEmpty() && (whole("format") < 1 || whole("format") > latest)) {
        throw new InputException(
            "format version "
                + text("format")
                + " is unknown to this qoa, which reads up to "
                + latest);
      }
    }

    private InputException notA(String kind, String column) {
      return new InputException(
          preferred(column) + " is " + InputException.quote(text(column)) + ", not " + kind);
    }
  }
}
