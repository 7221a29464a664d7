package qoa.instances.format;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The shape of a table that has no header we know, judged by its first rows. */
record BareRows(TextFile file, Delimiter delimiter, int titleLines, List<String> first) {
  private static final int SAMPLE = 40;

  static BareRows of(TextFile file) {
    List<String> lines = file.headLines();
    List<Integer> used =
        IntStream.range(0, lines.size())
            .filter(index -> !lines.get(index).isBlank() && !Delimiter.isComment(lines.get(index)))
            .limit(SAMPLE)
            .boxed()
            .toList();
    if (used.isEmpty()) {
      throw file.error("has no rows");
    }
    List<String> sample = used.stream().map(lines::get).toList();
    Delimiter delimiter =
        Arrays.stream(Delimiter.values())
            .filter(candidate -> separates(candidate, sample))
            .findFirst()
            .orElse(Delimiter.SPACES);
    List<List<String>> rows = sample.stream().map(delimiter::split).toList();
    // Words above rows of numbers are a title or a header of other names.
    int title = 0;
    while (title < rows.size()
        && rows.get(title).stream().filter(BareRows::isNumber).count() * 2
            < Math.max(1, rows.get(title).size())) {
      title++;
    }
    List<List<String>> body = rows.subList(title, rows.size());
    boolean numbers =
        body.stream()
            .allMatch(row -> row.size() < 2 || (isNumber(row.get(0)) && isNumber(row.get(1))));
    Set<String> repeated =
        lines.stream()
            .skip(title == rows.size() ? lines.size() : used.get(title))
            .flatMap(line -> delimiter.split(line).stream())
            .collect(Collectors.toCollection(HashSet::new));
    boolean distinct =
        rows.subList(0, title).stream()
            .flatMap(row -> row.stream().distinct())
            .filter(cell -> !isNumber(cell))
            .allMatch(repeated::add);
    if (title == 0 || title > 3 || body.size() < 2 || !numbers || !distinct) {
      return new BareRows(file, delimiter, 0, rows.get(0));
    }
    return new BareRows(file, delimiter, used.get(title), body.get(0));
  }

  /** Whether most lines have this delimiter, other than as the comma of "1 2,5 3,5". */
  private static boolean separates(Delimiter delimiter, List<String> lines) {
    Predicate<String> spacedNumbers =
        line ->
            Delimiter.SPACES.split(line).size() > 1
                && line.matches(".*\\d,\\d.*")
                && Delimiter.SPACES.split(line).stream().skip(1).allMatch(BareRows::isNumber);
    if (delimiter == Delimiter.COMMA && lines.stream().anyMatch(spacedNumbers)) {
      return false;
    }
    return 2
            * lines.stream()
                .filter(line -> !line.contains("{") && delimiter.split(line).size() > 1)
                .count()
        > lines.size();
  }

  static boolean isNumber(String cell) {
    return cell.matches("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");
  }

  int width() {
    return first.size();
  }

  Table table(List<String> names) {
    if (titleLines > 0) {
      file.notice(
          "the text above line "
              + (titleLines + 1)
              + " was taken for a title, and the columns for "
              + String.join(", ", names.subList(0, Math.min(4, names.size()))));
    }
    return Table.headerless(file, delimiter, titleLines, names);
  }
}
