package qoa.instances.format.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;

/**
 * A link list under its counts: {@code nodes links} on one line or on two, {@code nodes nodes
 * links}, or one of the two counts alone. Nodes are numbered from 0 if a link names 0, and else
 * from 1, so that those with no link are there too.
 */
final class CountedLinks implements Format {
  private static final int UNSTATED = -1;

  /** The first {@code lines} rows of a table say that it has so many nodes and links. */
  private record Counts(int lines, int nodes, int links) {}

  @Override
  public String name() {
    return "counted-links";
  }

  @Override
  public String title() {
    return "a link list under a count line";
  }

  @Override
  public boolean takes(List<String> columns) {
    return new LinkList().takes(columns);
  }

  @Override
  public Fit shape(Input input) {
    // With a range, wide rows under one count are rather positions, even if it is wrong.
    boolean ranged = input.options().range() != null;
    return body(input)
        .filter(body -> body.standsOut || !input.startsWithData())
        .filter(body -> !ranged || body.rows.width() < 3 || body.counts.links != UNSTATED)
        .map(Body::fit)
        .orElse(Fit.NONE);
  }

  /** The rows under the first reading of the counts that they fit. */
  private static Optional<Body> body(Input input) {
    BareTable rows = input.rows();
    List<String> columns = input.options().columns();
    List<Integer> ends =
        columns.contains("source")
            ? List.of(columns.indexOf("source"), columns.indexOf("target"))
            : List.of(0, 1);
    return readings(rows).stream()
        .map(counts -> new Body(rows, counts, ends))
        .filter(Body::fits)
        .findFirst();
  }

  private static List<Counts> readings(BareTable rows) {
    List<Integer> first = rows.counts(0);
    if (first.size() == 1) {
      int count = first.get(0);
      return rows.counts(1).size() == 1
          ? List.of(new Counts(2, count, rows.counts(1).get(0)))
          : List.of(new Counts(1, count, UNSTATED), new Counts(1, UNSTATED, count));
    }
    return first.size() == 2 || (first.size() == 3 && first.get(0).equals(first.get(1)))
        ? List.of(new Counts(1, first.get(0), first.get(first.size() - 1)))
        : List.of();
  }

  /** Whether the first row would be counts but for a slip: one is off, or the two are swapped. */
  static boolean nearlyFits(BareTable rows) {
    List<Integer> first = rows.counts(0);
    if (first.size() != 2) {
      return false;
    }
    int nodes = first.get(0);
    int links = first.get(1);
    DistinctIds ids = new DistinctIds();
    boolean few =
        rows.below(1)
            .all(
                row -> {
                  row.stream().limit(2).forEach(ids::add);
                  return ids.size() <= Math.max(nodes, links) + 1;
                });
    long listed = few ? rows.size() - 1 : 0;
    return listed > 1
        && ((listed == links && ids.size() <= nodes + 1)
            || (ids.size() == nodes && (links > nodes || Math.abs(listed - links) == 1))
            || (ids.size() == links && listed == nodes));
  }

  /** What the rows under the counts hold. */
  private static final class Body {
    private final BareTable rows;
    private final Counts counts;
    private final List<Integer> ends;
    private final boolean standsOut;
    private final DistinctIds ids = new DistinctIds();
    private final Symmetry pairs = new Symmetry();
    private int least = Integer.MAX_VALUE;
    private int most = UNSTATED;
    private boolean selfLink;

    /** The line of a row "0 0" or "-1 -1" after the last link that is counted. */
    private long endMark = Long.MAX_VALUE;

    /** Takes the places of the two columns that hold a link. */
    Body(BareTable table, Counts counts, List<Integer> ends) {
      this.ends = ends;
      this.counts = counts;
      rows = table.below(counts.lines);
      standsOut = rows.width() > 0 && table.counts(0).size() != rows.width();
    }

    boolean fits() {
      boolean listed =
          rows.all(this::take)
              && (counts.links == UNSTATED
                  ? pairs.count() > 0
                  : pairs.count() == counts.links
                      || (pairs.count() == 2L * counts.links && pairs.isSymmetric()));
      return listed
          && (counts.nodes == UNSTATED
              || isNumbered()
              || ids.size() == counts.nodes
              || ((least == UNSTATED || !standsOut || ends.get(0) > 0)
                  && counts.links != UNSTATED
                  && pairs.count() > 0))
          && counts.nodes != 0;
    }

    private boolean take(long line, List<String> cells) {
      if (line > endMark) {
        return false;
      }
      if (pairs.count() == counts.links
          && counts.links > 0
          && List.of("0", "-1").contains(cells.get(0))
          && Set.copyOf(cells).size() == 1) {
        endMark = line;
        return true;
      }
      if (cells.size() <= Math.max(ends.get(0), ends.get(1))) {
        return false;
      }
      List<String> row = List.of(cells.get(ends.get(0)), cells.get(ends.get(1)));
      if (row.stream().anyMatch(Decimals::isFraction)) {
        return false;
      }
      for (String id : row) {
        int number = id.startsWith("0") && id.length() > 1 ? UNSTATED : Decimals.count(id);
        ids.add(id);
        least = Math.min(least, number);
        most = Math.max(most, number);
      }
      selfLink |= row.get(0).equals(row.get(1));
      pairs.add(row.get(0).hashCode(), row.get(1).hashCode());
      return (counts.nodes == UNSTATED || ids.size() <= counts.nodes)
          && (counts.links == UNSTATED || pairs.count() <= 2L * counts.links);
    }

    /** Whether the ids are from 1 to n, or from 0 to n - 1. */
    boolean isNumbered() {
      return least != UNSTATED && most < counts.nodes + firstId();
    }

    int firstId() {
      return least == 0 ? 0 : 1;
    }

    /** A first row that looks like any other must count the nodes about right. */
    Fit fit() {
      boolean telling = standsOut ? counts.nodes != UNSTATED : 2L * ids.size() >= counts.nodes;
      if (!standsOut && pairs.count() == 0) {
        return Fit.NONE;
      }
      if (!standsOut && least != UNSTATED && !isNumbered()) {
        return fitOverSparseIds();
      }
      return telling && !(selfLink && counts.links == UNSTATED) ? Fit.CLOSE : Fit.LOOSE;
    }

    /** Ids such as 10, 20 and 30 leave two signs: the nodes add up, and neither count is an id. */
    private Fit fitOverSparseIds() {
      boolean addsUp = ids.size() == counts.nodes;
      boolean apart = !ids.contains("" + counts.nodes) && !ids.contains("" + counts.links);
      return addsUp && apart ? Fit.CLOSE : Fit.LOOSE.when(addsUp || apart);
    }
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    BareTable table = input.rows();
    Body body =
        body(input)
            .orElseThrow(
                () ->
                    input
                        .file()
                        .error(
                            table.line(0),
                            "expected counts of the nodes or links that are listed below"));
    draft.declareFromAnyNodeTable();
    input.tellOfTitle("source,target");
    int nodes = body.counts.nodes;
    boolean numbered = nodes != UNSTATED && body.isNumbered();
    input.file().notice(assumption(body, table.line(0), numbered));
    Runnable addAll =
        () ->
            IntStream.range(0, numbered ? nodes : 0)
                .forEach(node -> draft.mention(String.valueOf(node + body.firstId())));
    // The order of nodes is part of the hash. After a tag, it is that in which the links name them.
    if (body.rows.row(0).stream().limit(1).allMatch(Decimals::isNumber)) {
      input.file().at(table.line(0), addAll);
    }
    if (body.pairs.count() > 0) {
      LinkList.readRows(
          LinkList.bare(input, body.rows, this, draft), body.endMark, input.options(), draft);
      input.file().at(table.line(0), addAll);
    }
  }

  private static String assumption(Body body, long line, boolean numbered) {
    Counts counts = body.counts;
    List<String> parts = new ArrayList<>();
    if (counts.nodes != UNSTATED) {
      int unnamed = counts.nodes - body.ids.size();
      parts.add(
          counts.nodes
              + " nodes"
              + (numbered
                  ? " (numbered from " + body.firstId() + ")"
                  : unnamed > 0
                      ? " (" + unnamed + " of them have no link and no name, and are left out)"
                      : ""));
    }
    if (counts.links != UNSTATED) {
      parts.add(counts.links + " links");
    }
    return (counts.lines == 1 ? "line " + line + " was" : "the first two lines were")
        + " taken to say that there are "
        + String.join(" and ", parts)
        + (body.standsOut ? "" : "; if it is a link, give --format links");
  }
}
