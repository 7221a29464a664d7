package qoa.instances.format;

import java.nio.file.Path;
import java.util.List;
import qoa.instances.format.internal.text.CsvLine;

/**
 * Writes CSV that a spreadsheet shows as it is and {@link Table} reads back whole.
 *
 * <p>Text that starts with {@code =}, {@code +}, {@code -} or {@code @} would become a formula, so
 * it gets a leading apostrophe. So does text that has apostrophes before such a sign already, which
 * keeps the guard reversible. Numbers are never guarded.
 */
public final class TableWriter {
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
    return CsvLine.of(cells);
  }
}
