package qoa.instances.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/**
 * Writes CSV that a spreadsheet shows as it is and {@link Table} reads back whole.
 *
 * <p>Text that starts with {@code =}, {@code +}, {@code -} or {@code @} would become a formula, so
 * it gets a leading apostrophe. So does text that has apostrophes before such a sign already, which
 * keeps the guard reversible. Numbers are never guarded.
 */
public final class TableWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+\\-@]");

  private TableWriter() {}

  /** Writes a header and rows, replacing the file atomically. */
  public static void write(Path file, List<String> header, Iterable<? extends List<?>> rows) {
    OutputFile.write(
        file,
        out -> {
          out.write(line(header));
          for (List<?> row : rows) {
            out.write(line(row));
          }
        });
  }

  /** One row, with its line end. */
  public static String line(List<?> cells) {
    StringBuilder line = new StringBuilder();
    try {
      for (int index = 0; index < cells.size(); index++) {
        Object cell = cells.get(index);
        String text =
            cell instanceof BigDecimal decimal ? decimal.toPlainString() : cell.toString();
        if (!(cell instanceof Number) && FORMULA.matcher(text).lookingAt()) {
          text = "'" + text;
        }
        boolean misleads =
            Delimiter.isComment(text) || text.indexOf('\u00a0') >= 0 || !text.equals(text.strip());
        (misleads ? FORMAT.builder().setQuoteMode(QuoteMode.ALL).get() : FORMAT)
            .print(text, line, index == 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.append('\n').toString();
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
