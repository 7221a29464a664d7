package qoa.verify.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions;
import qoa.instances.format.Table;

/**
 * The questions by which a file's kind is told. They are stricter than the readers, which would
 * find a table in a script that merely prints one.
 */
final class FileContent {
  private static final int HEAD_BYTES = 262_144;

  private final Path file;
  private final String head;

  FileContent(Path file) throws IOException {
    this.file = file;
    try (InputStream in = open()) {
      // Every mark that we look for is ASCII, so UTF-16 needs only to lose its zeros.
      head =
          new String(in.readNBytes(HEAD_BYTES), ISO_8859_1)
              .replaceFirst("^(\357\273\277|\377\376|\376\377)", "")
              .replace("\0", "");
    }
  }

  private InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      boolean packed = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return packed ? new GZIPInputStream(in) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Whether it holds at most a line end, as after {@code mktemp} or {@code echo}. */
  boolean isBlank() throws IOException {
    return head.isBlank() && Files.size(file) <= 2;
  }

  /** Whether it is what a full disk leaves of a text. */
  boolean isCutFrom(String text) {
    return !head.isEmpty() && text.startsWith(head);
  }

  boolean startsWith(String pattern) {
    return Pattern.compile(pattern, Pattern.DOTALL).matcher(head).lookingAt();
  }

  /** Whether it is a PDF that names a program as its creator. */
  boolean isPdfBy(String creator) {
    return head.startsWith("%PDF-") && head.contains("/Creator (" + creator + ")");
  }

  /** The first line that is no comment, as bare lower-case names joined by commas. */
  String header() {
    return head.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .findFirst()
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[\"_ ]", "")
                    .replaceAll("[;\t]", ",")
                    .replaceFirst(",++$", ""))
        .orElse("");
  }

  /** Whether the {@link #header} has a name that matches each pattern, in any order. */
  boolean hasColumns(String... patterns) {
    return matchesEach(List.of(header().split(",", -1)), patterns);
  }

  /** Whether a table, perhaps under a title, has rows, and only whole numbers in a column. */
  boolean isTableOfNumbers(String numbers, String without, String... columns) {
    try {
      Table table = Table.open(file, ReadOptions.defaults(), columns);
      List<Long> values = new ArrayList<>();
      table.forEach(row -> values.add(row.whole(numbers)));
      return !values.isEmpty() && !table.has(without);
    } catch (InputException another) {
      return false;
    }
  }

  /** Whether it is a JSON object with a field that matches each pattern. */
  boolean hasFields(String... patterns) {
    List<String> names = new ArrayList<>();
    try (InputStream in = open();
        JsonParser json = new JsonFactory().createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        names.add(json.currentName());
        if (matchesEach(names, patterns)) {
          return true;
        }
        json.nextToken();
        json.skipChildren();
      }
      return false;
    } catch (IOException another) {
      return false;
    }
  }

  private static boolean matchesEach(List<String> names, String... patterns) {
    return Arrays.stream(patterns)
        .allMatch(pattern -> names.stream().anyMatch(name -> name.matches(pattern)));
  }
}
