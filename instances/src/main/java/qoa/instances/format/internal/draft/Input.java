package qoa.instances.format.internal.draft;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qoa.instances.format.internal.text.BareTable;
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

  public Input(Path path, Options options) {
    file = options.opener().apply(path);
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

  /** The file as rows with no header, below any title. */
  public BareTable rows() {
    if (rows == null) {
      rows = allRows().withoutTitle();
    }
    return rows;
  }

  /** Says so if {@link #rows} passes over a title. A reader of those rows calls this. */
  public void tellOfTitle(String header) {
    if (rows().line(0) != allRows().line(0)) {
      file.notice(
          "the text above line "
              + rows().line(0)
              + " was taken for a title; if it holds rows, put the header "
              + header
              + " above it");
    }
  }

  /** Whether the first line leaves out a column of row names, as R and pandas do. */
  public boolean hasRowNames() {
    List<String> top = allRows().row(0);
    return top.contains("")
        ? top.get(0).isEmpty()
        : top.size() == rows().width() - 1 && BareTable.isWords(top);
  }
}
