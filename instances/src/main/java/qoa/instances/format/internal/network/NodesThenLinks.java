package qoa.instances.format.internal.network;

import java.util.List;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;
import qoa.instances.format.internal.text.Delimiter;

/**
 * The layout of the Inet generator: a line {@code nodes links}, then a row {@code id x y} for each
 * node, and then a row for each link. Read as one table, it would link nodes to their coordinates.
 */
final class NodesThenLinks implements Refused {
  @Override
  public String title() {
    return "a list of nodes and then of links, as Inet writes";
  }

  /** Whether two counts stand above as many rows as they make together. */
  static boolean addsUp(BareTable rows) {
    List<Integer> counts = rows.counts(0);
    return counts.size() == 2
        && counts.get(0) > 1
        && counts.get(1) > 0
        && rows.hasAtMost(1L + counts.get(0) + counts.get(1))
        && rows.size() == 1L + counts.get(0) + counts.get(1);
  }

  @Override
  public Fit shape(Input input) {
    BareTable rows = input.rows();
    if (rows.row(1).size() < 3 || !addsUp(rows) || new CountedLinks().shape(input) != Fit.NONE) {
      return Fit.NONE;
    }
    DistinctIds ids = new DistinctIds();
    int[] nodesLeft = {rows.counts(0).get(0)};
    return Fit.EXACT.when(
        rows.below(1)
            .all(
                row ->
                    nodesLeft[0]-- > 0
                        ? row.size() > 2
                            && ids.add(row.get(0))
                            && row.subList(1, 3).stream().allMatch(Decimals::isNumber)
                        : row.size() > 1 && ids.contains(row.get(0)) && ids.contains(row.get(1))));
  }

  @Override
  public String advice(Input input) {
    BareTable rows = input.rows();
    return Refused.withAwkAsDot(
        "NR<="
            + rows.line(0)
            + "||/^[ \\t]*([#%\\/]|$)/{next} {"
            + (rows.delimiter() == Delimiter.COMMA
                ? "gsub(/,/,\" \")"
                : "gsub(/,/,\".\");gsub(/[;|]/,\" \")")
            + "} !NF{next} n++<"
            + rows.counts(0).get(0)
            + "{print q $1 q,\"[pos=\" q $2 \",\" $3 q \"]\";next} {print q $1 q,\"--\",q $2 q}");
  }
}
