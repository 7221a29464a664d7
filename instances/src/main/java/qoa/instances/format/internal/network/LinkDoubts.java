package qoa.instances.format.internal.network;

import java.util.List;
import java.util.regex.Pattern;
import qoa.instances.InputException;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.text.TextFile;
import qoa.instances.format.internal.text.TextTable;

/** Tells of the first row of each kind that is read as a link, and may not be meant as one. */
final class LinkDoubts {
  private static final String WEIGHT = "weight|distance|dist|cost|column 3";
  private static final Pattern NO_NODE = Pattern.compile("-1|\\[?\\d++([,; ]++\\d++)++]?");

  private final TextFile file;
  private final int weightColumn;
  private boolean toldOfWeight;
  private boolean toldOfId;

  LinkDoubts(TextTable table) {
    file = table.file();
    weightColumn = table.index(WEIGHT);
  }

  /** Looks at a row before its nodes are added. */
  void observe(TextTable.Row row, NetworkDraft draft) {
    String weight = row.text(weightColumn);
    if (!toldOfWeight && !weight.isEmpty() && MatrixEntries.approximate(weight) == 0) {
      toldOfWeight = true;
      file.notice(
          "line "
              + row.line()
              + " has a weight of "
              + InputException.quote(weight)
              + ", but every row is a link; remove those that stand for none");
    }
    for (String id : List.of(row.text(LinkList.FROM), row.text(LinkList.TO))) {
      if (!toldOfId && !draft.has(id) && NO_NODE.matcher(id).matches()) {
        toldOfId = true;
        file.notice(
            "line "
                + row.line()
                + ": "
                + InputException.quote(id)
                + " was taken for one node; if it is none, or an adjacency list, write one link a row");
      }
    }
  }
}
