package qoa.instances.format.internal.network;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;

/** Networks one after another in one file, each in a form that we would read alone. */
final class SeveralNetworks implements Refused {
  /** What the readers of other formats say at the start of a second network. */
  static final String SECOND =
      "a second network starts here, but a file holds one; of several networks, save each as a"
          + " file of its own in one folder, which qoa compare takes";

  private static final Pattern JSON_LIST = Pattern.compile("\\[\\s*+\\{");
  private static final Pattern HEADING =
      Pattern.compile("(?i)(#|%|//)\\W*+(network|graph|instance|topology)\\W*+\\d++\\W*+");
  private static final Pattern NODES = Pattern.compile("\"nodes\"\\s*+:");

  @Override
  public String title() {
    return "a file of several networks";
  }

  /** A JSON list of networks, or JSON with a network on each line. */
  @Override
  public boolean hasSignature(Input input) {
    Predicate<String> isNetwork =
        line -> line.startsWith("{") && line.endsWith("}") && NODES.matcher(line).find();
    return (JSON_LIST.matcher(input.start()).lookingAt() && NODES.matcher(input.start()).find())
        || input.firstLines().limit(2).filter(isNetwork).count() == 2;
  }

  /** Blocks that each start with their counts or a comment such as "network 2". */
  @Override
  public Fit shape(Input input) {
    BareTable rows = input.rows();
    return Fit.EXACT.when(
        hasNumberedComments(input)
            || new Blocks().fill(rows)
            || (rows.counts(0).size() == 1 && new Blocks().fill(rows.below(1))));
  }

  private static boolean hasNumberedComments(Input input) {
    Set<String> headings = new HashSet<>();
    return input.firstLines().anyMatch(HEADING.asMatchPredicate())
        && !input
            .file()
            .allLines(
                (line, text) ->
                    !(HEADING.matcher(text.strip()).matches()
                        && headings.add(text.strip())
                        && headings.size() > 1));
  }

  private static final class Blocks {
    private DistinctIds ids = new DistinctIds();
    private int headerWidth;
    private int nodes;
    private int rowsLeft;
    private int blocks;

    boolean fill(BareTable rows) {
      headerWidth = rows.width();
      return headerWidth <= 2 && rows.all(this::take) && rowsLeft == 0 && blocks > 1;
    }

    /** One count is of the rows below it. Two are of nodes and of links. */
    private boolean take(List<String> row) {
      if (rowsLeft == 0) {
        nodes = Decimals.count(row.get(0));
        rowsLeft = Decimals.count(row.get(row.size() - 1));
        ids = new DistinctIds();
        blocks++;
        return row.size() == headerWidth && nodes > 1 && rowsLeft > 1;
      }
      row.stream().limit(2).forEach(ids::add);
      rowsLeft--;
      return row.size() > 1
          && (headerWidth == 1
              || (row.stream().limit(2).allMatch(id -> Decimals.count(id) <= nodes)
                  && (rowsLeft > 0 ? ids.size() <= nodes : ids.size() == nodes)));
    }
  }

  @Override
  public String advice(Input input) {
    return "save each as a file of its own in one folder, which qoa compare takes";
  }
}
