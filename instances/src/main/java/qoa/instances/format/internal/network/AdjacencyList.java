package qoa.instances.format.internal.network;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NodeFields;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;

/**
 * Each node with all its neighbours: on one line, or on the lines below it as NetworkX has them.
 */
final class AdjacencyList implements Refused {
  /** As in "1: 2 3" and "1 -> 2, 3". */
  private static final Pattern ARROW = Pattern.compile("[^\\s:,;]++(:|\\s++(:|->))(\\s.*)?");

  @Override
  public String title() {
    return "an adjacency list";
  }

  @Override
  public Fit shape(Input input) {
    if (isMultiline(input)
        || (input.options().range() == null
            && hasArrows(input)
            && input.allRows().all(new Lists()::take))) {
      return Fit.EXACT;
    }
    // Counts above a table make its rows uneven too, and other formats account for those.
    BareTable rows = input.rows();
    Lists lists = new Lists();
    if (!rows.all(lists::take) || lists.widest < 2) {
      return Fit.NONE;
    }
    boolean bothWays = lists.widest > 2 && lists.pairs.isSymmetric();
    boolean uneven = lists.laterWidths.size() > 1 || lists.laterWidths.contains(1);
    return Fit.EXACT.when(
        bothWays
            || (uneven
                && !Broadcast.startsWithCounts(rows)
                && (rows.counts(0).size() != 1
                    || rows.counts(1).size() != 1
                    || lists.listsOnlyOwners(rows))));
  }

  private static boolean isMultiline(Input input) {
    return input.allRows().width() == 2
        && input.file().head().contains("{")
        && !input.allRows().all(row -> row.size() != 2 || !Delimiter.isDictionary(row.get(1)));
  }

  private static boolean hasArrows(Input input) {
    return input
        .file()
        .allLines(
            (line, text) ->
                text.isBlank()
                    || Delimiter.isComment(text)
                    || ARROW.matcher(text.strip()).matches());
  }

  /** Takes rows that each start with another node, and hold nothing but ids. */
  private static final class Lists {
    private final DistinctIds owners = new DistinctIds();
    private final Symmetry pairs = new Symmetry();
    private final Set<Integer> laterWidths = new HashSet<>();
    private int widest;

    boolean take(List<String> row) {
      if (owners.size() > 0) {
        laterWidths.add(row.size());
      }
      widest = Math.max(widest, row.size());
      row.stream().skip(1).forEach(other -> pairs.add(row.get(0).hashCode(), other.hashCode()));
      return owners.add(row.get(0))
          && row.stream().distinct().count() == row.size()
          && row.stream()
              .skip(1)
              .noneMatch(
                  cell ->
                      cell.isEmpty()
                          || Decimals.isFraction(cell)
                          || (row.size() == 4 && NodeFields.named(cell).isPresent()));
    }

    boolean listsOnlyOwners(BareTable rows) {
      return laterWidths.size() > 2 && rows.all(row -> row.stream().allMatch(owners::contains));
    }
  }

  @Override
  public String advice(Input input) {
    if (isMultiline(input)) {
      return Refused.withNetworkX("read_multiline_adjlist");
    }
    BareTable rows = hasArrows(input) ? input.allRows() : input.rows();
    List<Integer> counts = rows.counts(0);
    boolean counted =
        !counts.isEmpty()
            && counts.size() <= 2
            && counts.get(0) == rows.size() - 1
            && rows.below(1).all(row -> !row.contains(rows.row(0).get(0)));
    return (counted ? "if line " + rows.line(0) + " holds counts, " : "")
        + Refused.withAwk(
            "NR<"
                + rows.line(counted ? 1 : 0)
                + "||/^([#%]|\\/\\/)/{next} {gsub(/->|: |:$|[][,;|]/,\" \");if(NF==1)print $1,$1;"
                + "for(i=2;i<=NF;i++)print $1,$i}");
  }
}
