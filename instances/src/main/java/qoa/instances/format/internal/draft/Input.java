package qoa.instances.format.internal.draft;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.NumberedHeader;
import qoa.instances.format.internal.text.TextFile;
import qoa.instances.format.internal.text.TextTable;

/** A network's file and the user's options, with the views of it that several formats ask for. */
public final class Input {
  private static final Pattern CODE_COMMENT =
      Pattern.compile("\\s++|(//|#)[^\\r\\n]*+|(?s)/\\*.*?\\*/");

  private final TextFile file;
  private final Options options;
  private final Map<List<String>, Optional<TextTable>> headers = new HashMap<>();
  private @Nullable BareTable whole;
  private @Nullable BareTable rows;
  private Optional<NumberedHeader> numbered = Optional.empty();
  private long headerLine;

  public Input(Path path, Options options) {
    this(
        options.opener().apply(path).below(Objects.requireNonNullElse(options.skipLines(), 0)),
        options);
  }

  public Input(TextFile file, Options options) {
    this.file = file;
    this.options = options;
  }

  /** The name of the network in a file: the file's name without its extension. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)\\.gz$", "")
        .replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  public TextFile file() {
    return file;
  }

  public Options options() {
    return options;
  }

  /** The start of the text, after white space and the comments of programming languages. */
  public String start() {
    Matcher comment = CODE_COMMENT.matcher(file.head());
    int at = 0;
    while (comment.region(at, file.head().length()).lookingAt()) {
      at = comment.end();
    }
    return file.head().substring(at);
  }

  /** The first lines that are not blank, without the white space around them. */
  public Stream<String> firstLines() {
    return file.head().lines().map(String::strip).filter(line -> !line.isEmpty());
  }

  /** The table under a header that has these columns. */
  public Optional<TextTable> header(String... required) {
    return headers.computeIfAbsent(List.of(required), unused -> TextTable.find(file, required));
  }

  /** The file as rows with no header, any title among them. */
  public BareTable allRows() {
    if (whole == null) {
      whole = BareTable.of(file);
    }
    return whole;
  }

  /** The file as rows with no header, below any title and any numbers that are surely a header. */
  public BareTable rows() {
    if (rows == null) {
      rows = allRows();
      if (options.skipLines() == null) {
        rows = NumberedHeader.of(rows).isPresent() ? rows : rows.withoutTitle();
        numbered = NumberedHeader.of(rows);
        headerLine = rows.line(0);
        rows = rows.below(numbered.filter(NumberedHeader::certain).isPresent() ? 1 : 0);
      }
    }
    return rows;
  }

  private Optional<NumberedHeader> numberedHeader() {
    rows();
    return numbered;
  }

  /** Whether the first of {@link #rows} may as well be the header that pandas writes. */
  public boolean mayStartWithHeader() {
    return numberedHeader().filter(header -> !header.certain()).isPresent();
  }

  /** Whether the first of {@link #rows} is data, by the user's word or by a header above it. */
  public boolean startsWithData() {
    return options.skipLines() != null
        || numberedHeader().filter(NumberedHeader::certain).isPresent();
  }

  /** The option that passes over the first of {@link #rows}. */
  public String skippingFirstRow() {
    return "--skip-lines " + rows().line(0);
  }

  /** The choice that the user has where {@link #mayStartWithHeader}. */
  public String headerOrData() {
    return "may be the header that pandas gives to columns with no names; if it is, give "
        + skippingFirstRow()
        + ", and if not, --skip-lines "
        + (rows().line(0) - 1);
  }

  /** Says what {@link #rows} passes over, or might have. A reader of those rows calls this. */
  public void tellOfTitle(String header) {
    long first = numberedHeader().isPresent() ? headerLine : rows().line(0);
    if (first != allRows().line(0)) {
      file.notice(
          "the text above line "
              + first
              + " was taken for a title; if it holds rows, put the header "
              + header
              + " above it");
    }
    if (mayStartWithHeader()) {
      file.notice("line " + first + " was read as a row, but " + headerOrData());
    } else if (numbered.isPresent()) {
      file.notice(
          "line "
              + first
              + " was taken for the header that pandas gives to columns with no names; if it is a"
              + " row, give --skip-lines "
              + (first - 1));
    }
  }

  /** How many of the first columns surely only name the rows, as in the files of R and pandas. */
  public int indexColumns() {
    List<String> top = allRows().row(0);
    boolean fromR =
        rows().line(0) != allRows().line(0)
            && !top.isEmpty()
            && (top.get(0).isEmpty()
                || (top.size() == rows().width() - 1
                    && top.stream().allMatch(cell -> cell.matches("[VX]\\d+"))));
    return numbered
        .filter(NumberedHeader::certain)
        .map(NumberedHeader::indexColumns)
        .orElse(fromR ? 1 : 0);
  }
}
