package qoa.instances.format.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** A row of CSV that a spreadsheet shows as it is, and {@link TextTable} reads back whole. */
public final class CsvLine {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final CSVFormat QUOTED = FORMAT.builder().setQuoteMode(QuoteMode.ALL).get();
  private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+\\-@]");

  private CsvLine() {}

  /** The row, with its line end. */
  public static String of(List<?> cells) {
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
            Delimiter.isComment(text)
                || text.indexOf('\u00a0') >= 0
                || !text.equals(text.strip())
                || opensTuple(text);
        (misleads ? QUOTED : FORMAT).print(text, line, index == 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.append('\n').toString();
  }

  private static boolean opensTuple(String text) {
    return text.startsWith("(")
        && text.chars().map(mark -> mark == '(' ? 1 : mark == ')' ? -1 : 0).sum() > 0;
  }

  /** Takes off the apostrophe that kept a text from becoming a formula. */
  static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
