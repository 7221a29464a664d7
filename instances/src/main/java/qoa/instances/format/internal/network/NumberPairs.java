package qoa.instances.format.internal.network;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qoa.instances.format.internal.draft.DistinctIds;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.text.BareTable;
import qoa.instances.format.internal.text.Decimals;

/**
 * Two columns of numbers, which are links or else x and y. Links hang together, while coordinates
 * that are read as links fall apart, or link a number to itself.
 */
final class NumberPairs {
  static final String ADVICE =
      "give --format positions with --range if they are x and y, or --columns source,target if they are links";

  /** More rows of whole numbers than this are taken for links with no further look. */
  private static final int MAX_JUDGED = 20_000;

  /** Each number's way to the one that stands for its part of the graph. */
  private final Map<String, String> leaders = new HashMap<>();

  private final Set<String> firsts = new HashSet<>();
  private final Set<String> seconds = new HashSet<>();
  private int rows;
  private int parts;
  private double most;
  private boolean unlikeIds;
  private boolean selfLink;
  private boolean origin;

  private NumberPairs() {}

  /** Refuses rows that are rather coordinates than links, and tells of those that may be. */
  static void judge(Input input, BareTable table) {
    NumberPairs pairs = new NumberPairs();
    if (table.width() != 2 || !table.all(pairs::take)) {
      return;
    }
    boolean joined = pairs.parts == 1 && !pairs.selfLink;
    boolean sparse = pairs.most >= 2.0 * pairs.leaders.size();
    boolean coordinates =
        pairs.unlikeIds
            ? !joined || Collections.disjoint(pairs.firsts, pairs.seconds)
            : sparse
                && (pairs.origin || (pairs.parts > 2 && 2 * pairs.leaders.size() > 3 * pairs.rows));
    if (coordinates) {
      throw input
          .file()
          .error(
              table.line(0),
              "two columns of numbers that look more like coordinates than links; " + ADVICE);
    }
    if (pairs.unlikeIds || !joined) {
      input
          .file()
          .notice(
              "its rows were read as links, but its ids look like coordinates in some ways; "
                  + ADVICE);
    }
  }

  private boolean take(List<String> row) {
    if (row.size() != 2 || !row.stream().allMatch(Decimals::isNumber)) {
      return false;
    }
    for (String cell : row) {
      double value = Decimals.approximate(cell);
      unlikeIds |= Decimals.isFraction(cell) || value < -1;
      most = Math.max(most, value);
      parts += leaders.putIfAbsent(cell, cell) == null ? 1 : 0;
    }
    firsts.add(row.get(0));
    seconds.add(row.get(1));
    boolean same = row.get(0).equals(row.get(1));
    selfLink |= same;
    origin |= same && Decimals.approximate(row.get(0)) == 0;
    String first = leader(row.get(0));
    String second = leader(row.get(1));
    if (!first.equals(second)) {
      leaders.put(second, first);
      parts--;
    }
    return ++rows <= (unlikeIds ? DistinctIds.MAX_HELD : MAX_JUDGED);
  }

  private String leader(String id) {
    String at = id;
    for (String next = leaders.getOrDefault(at, at);
        !next.equals(at);
        next = leaders.getOrDefault(at, at)) {
      leaders.put(at, leaders.getOrDefault(next, next));
      at = next;
    }
    return at;
  }
}
