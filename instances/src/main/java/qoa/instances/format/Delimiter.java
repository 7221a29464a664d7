package qoa.instances.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What separates the cells of a table, in the order in which we try them. */
enum Delimiter {
  SEMICOLON(';'),
  TAB('\t'),
  COMMA(','),
  BAR('|'),
  SPACES(' ');

  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\h]+");
  private static final Pattern COMMENT = Pattern.compile("\\s*(#|%|//)");

  /** Takes the records of a file that are neither blank nor comments. */
  interface Records {
    void accept(long line, List<String> cells);
  }

  @SuppressWarnings("ImmutableEnumChecker") // A CSVFormat is immutable.
  private final CSVFormat format;

  Delimiter(char mark) {
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(mark)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
  }

  static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  static String uncomment(String line) {
    return COMMENT.matcher(line).replaceFirst("");
  }

  /** A line's cells up to the last that is not empty; none if its quotes are broken. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    if (this == SPACES) {
      Matcher word = WORD.matcher(line);
      while (word.find()) {
        cells.add(word.group(1) == null ? word.group() : word.group(1));
      }
    } else if (line.indexOf('"') < 0) {
      for (String cell : line.split(this == BAR ? "\\|" : format.getDelimiterString(), -1)) {
        cells.add(cell.replace('\u00a0', ' ').strip());
      }
    } else {
      try (CSVParser parser = CSVParser.parse(line, format)) {
        parser.forEach(record -> cells.addAll(record.toList()));
      } catch (IOException | UncheckedIOException e) {
        return List.of();
      }
    }
    int size = cells.size();
    while (size > 0 && cells.get(size - 1).isEmpty()) {
      size--;
    }
    return cells.subList(0, size);
  }

  /** Reads the records after the first {@code skipped} lines. Comments go to their own taker. */
  void read(TextFile file, int skipped, Records records, Records comments) {
    long line = 0;
    try (MeteredReader metered = new MeteredReader(file.open());
        BufferedReader text = new BufferedReader(metered)) {
      for (String record = text.readLine(); record != null; record = text.readLine()) {
        long start = ++line;
        if (start > skipped && isComment(record)) {
          comments.accept(start, split(record));
        } else if (start > skipped) {
          StringBuilder whole = new StringBuilder(record);
          for (boolean open = opensQuote(record); open; line++) {
            String more = text.readLine();
            if (more == null || whole.length() > TextFile.MAX_LINE / 2) {
              throw file.error(start, "a quote is never closed");
            }
            whole.append('\n').append(more);
            open = evenQuotes(more);
          }
          accept(file, start, whole.toString(), records);
        }
        metered.recordEnded();
      }
    } catch (IOException e) {
      throw file.error(line + 1, String.valueOf(e.getMessage()));
    }
  }

  private void accept(TextFile file, long line, String record, Records records) {
    List<String> cells = split(record);
    if (!cells.isEmpty()) {
      records.accept(line, cells);
    } else if (record.chars().anyMatch(Character::isLetterOrDigit)) {
      throw file.error(line, "text follows a closing quote");
    }
  }

  /** Whether a quoted cell runs on past the end of this line. */
  private boolean opensQuote(String line) {
    return line.indexOf('"') >= 0 && !evenQuotes(line) && split(line).isEmpty();
  }

  private static boolean evenQuotes(String line) {
    return line.chars().filter(character -> character == '"').count() % 2 == 0;
  }
}
