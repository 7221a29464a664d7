package qoa.instances.format;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import qoa.instances.InputException;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.TextTable;

/**
 * A table as people save them: in any common encoding, delimiter and line end, with headers in any
 * case or order, padding, extra columns, blank rows, comments, or a title above the header.
 *
 * <p>A column is asked for by its names, separated by {@code |} with the preferred one first. Case,
 * punctuation and a unit in brackets do not matter.
 */
public final class Table {
  private final TextTable table;

  Table(TextTable table) {
    this.table = table;
  }

  /**
   * Opens the table whose header has the required columns.
   *
   * @throws InputException if the file cannot be read or has no such header
   */
  public static Table open(Path path, ReadOptions options, String... required) {
    return new Table(TextTable.require(options.open(path), required));
  }

  /** Whether the table has a column. */
  public boolean has(String column) {
    return table.has(column);
  }

  /** Reads each row. An {@link InputException} from the action is given the file and the line. */
  public void forEach(Consumer<Row> action) {
    forEach(cell -> false, action);
  }

  /** A line that starts as comments do is a row if its first cell is a known id. */
  void forEach(Predicate<String> isId, Consumer<Row> action) {
    table.forEach(isId, row -> action.accept(new Row(row)));
  }

  /** One row of a table. */
  @SuppressWarnings("ClassCanBeStatic") // It was released as an inner class.
  public final class Row {
    private final TextTable.Row row;

    private Row(TextTable.Row row) {
      this.row = row;
    }

    /** The line on which the row starts, counted from 1. */
    public long line() {
      return row.line();
    }

    /** A cell's text; empty if the row or the table lacks the cell. */
    public String text(String column) {
      return row.text(column);
    }

    /** A cell's whole number, which may be written as 3 or 3.0. */
    public long whole(String column) {
      try {
        return Decimals.parse(text(column), TextTable.preferred(column)).longValueExact();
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
      return Decimals.parse(text(column), TextTable.preferred(column)).doubleValue();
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
          TextTable.preferred(column)
              + " is "
              + InputException.quote(text(column))
              + ", not "
              + kind);
    }
  }
}
