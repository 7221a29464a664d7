package qoa.exact.internal.clauses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Clauses, and groups of which at most one may be true if a condition is. Variable v has the
 * literals 2v, and 2v + 1 for its negation.
 */
public final class Formula {
  /** A literal that is always true. */
  public static final int TRUE = 0;

  public static final int FALSE = not(TRUE);

  /** If the condition holds, at most one of the members does. All are literals. */
  @SuppressWarnings("ArrayRecordComponent") // never written or compared
  record Group(int condition, int[] members) {}

  private final List<int[]> clauses = new ArrayList<>(List.of(new int[] {TRUE}));
  private final List<Group> groups = new ArrayList<>();
  private int variables = 1;

  public static int not(int literal) {
    return literal ^ 1;
  }

  /** The positive literal of a new variable. */
  public int newLiteral() {
    return 2 * variables++;
  }

  /** Requires one of these literals, which must be of distinct variables or constant. */
  public void require(int... literals) {
    if (Arrays.stream(literals).noneMatch(literal -> literal == TRUE)) {
      int[] open = Arrays.stream(literals).filter(literal -> literal != FALSE).toArray();
      clauses.add(open.length == 0 ? new int[] {FALSE} : open);
    }
  }

  /** Requires one of the consequences if the condition holds. */
  public void imply(int condition, IntStream consequences) {
    require(IntStream.concat(IntStream.of(not(condition)), consequences).toArray());
  }

  public void atMostOneIf(int condition, IntStream members) {
    int[] open = members.filter(literal -> literal != FALSE).toArray();
    if (open.length > 1 && condition != FALSE) {
      groups.add(new Group(condition, open));
    }
  }

  int variables() {
    return variables;
  }

  List<int[]> clauses() {
    return clauses;
  }

  List<Group> groups() {
    return groups;
  }
}
