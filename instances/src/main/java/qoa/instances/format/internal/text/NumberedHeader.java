package qoa.instances.format.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A first row such as {@code 0,1,2}, which pandas writes above columns that have no names. It may
 * follow a cell for the index, and columns that were added later have words.
 *
 * @param indexColumns how many columns before the numbered ones only name the rows
 * @param certain whether the row cannot well be data
 */
public record NumberedHeader(int indexColumns, boolean certain) {
  private static final Pattern INDEX =
      Pattern.compile("(?i)|unnamed: \\d+(\\.\\d+)?|index|level_\\d|(node[ _]?)?id|node");

  /** So many cells that count up from 0 are no link and no position. */
  private static final int TELLING_WIDTH = 4;

  /** The header that a table's first row may be. */
  public static Optional<NumberedHeader> of(BareTable table) {
    List<List<String>> rows = table.firstRowsInFull();
    if (rows.size() < 2) {
      return Optional.empty();
    }
    List<String> top = rows.get(0);
    List<List<String>> body = rows.subList(1, rows.size());
    int index = (int) top.stream().takeWhile(INDEX.asMatchPredicate()).count();
    int numbered = 0;
    while (index + numbered < top.size() && top.get(index + numbered).equals("" + numbered)) {
      numbered++;
    }
    boolean unnamed = !top.isEmpty() && top.get(0).isEmpty();
    if (numbered < (unnamed ? 1 : 2)
        || !top.stream().skip(index + numbered).allMatch(NumberedHeader::isWord)) {
      return Optional.empty();
    }
    boolean spaces = table.delimiter() == Delimiter.SPACES;
    if (index > 0) {
      // A node may be called id, but then the others hardly have numbers.
      return Optional.of(
          new NumberedHeader(
              index,
              unnamed
                  || top.get(0).contains(":")
                  || body.stream().allMatch(row -> Decimals.isNumber(row.get(0)))));
    }
    if (spaces
        && table.startsWithSpace()
        && numbered == top.size()
        && body.stream().allMatch(row -> row.size() == top.size() + 1)) {
      // Between spaces, the empty cell above the index does not show.
      return Optional.of(new NumberedHeader(1, true));
    }
    if (body.stream().anyMatch(row -> row.size() > top.size())) {
      return Optional.empty();
    }
    // People type 0 1 2 above 1 2 0.5, but with spaces, which pandas seldom writes.
    return Optional.of(
        new NumberedHeader(
            0,
            !spaces
                && body.stream().anyMatch(row -> row.size() == top.size())
                && (numbered >= TELLING_WIDTH || standsOut(top, body))));
  }

  private static boolean isWord(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0));
  }

  /** Whether in some column, the first cell is of another kind than all below it. */
  private static boolean standsOut(List<String> top, List<List<String>> body) {
    boolean mayLinkNames =
        body.stream().anyMatch(row -> row.stream().limit(2).anyMatch(top.subList(0, 2)::contains));
    for (int column = 0; column < top.size(); column++) {
      int at = column;
      List<String> cells =
          body.stream().filter(row -> at < row.size()).map(row -> row.get(at)).toList();
      Predicate<String> unlike =
          isWord(top.get(column))
              ? Decimals::isNumber
              : cell ->
                  Decimals.count(cell) < 0 && (Decimals.isNumber(cell) || at > 1 || !mayLinkNames);
      if (cells.size() > 1 && cells.stream().allMatch(unlike)) {
        return true;
      }
    }
    return false;
  }
}
