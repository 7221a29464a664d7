package qoa.verify.report;

import java.util.List;
import java.util.stream.Collectors;
import qoa.verify.Results;
import qoa.verify.Row;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.figures.Markup;

/** Names the cases whose best schedule does not meet their bound. */
final class Unproved {
  private static final int MAX_IN_A_LINE = 5;

  /** The table of runs has them all. */
  private static final int MAX_IN_A_PAGE = 200;

  private final List<String> cases;

  Unproved(Results results) {
    cases =
        results.cases().stream().filter(row -> !row.optimumProved()).map(Unproved::name).toList();
  }

  private static String name(Row row) {
    return new Case(row.instance(), row.deadline())
        + " (best "
        + row.best()
        + ", bound "
        + row.bound()
        + ")";
  }

  /** The first few in a sentence; empty if all are proved. */
  String sentence() {
    return cases.isEmpty() ? "" : "Not proved: " + between(0, MAX_IN_A_LINE) + ".";
  }

  private String between(int from, int until) {
    return cases.stream().limit(until).skip(from).collect(Collectors.joining("; "))
        + (cases.size() > until ? "; and " + (cases.size() - until) + " more" : "");
  }

  String html() {
    if (cases.isEmpty()) {
      return "";
    }
    return "<div id=\"unproved\" class=\"unproved\"><p>"
        + Markup.xml(sentence())
        + " The optimum of such a case lies between its best and its bound, so its gaps may be"
        + " larger than they are shown here. Its rows are marked in <a href=\"#runs\">the table of"
        + " runs</a>.</p>"
        + (cases.size() > MAX_IN_A_LINE
            ? "<details><summary>The others</summary><p>"
                + Markup.xml(between(MAX_IN_A_LINE, MAX_IN_A_PAGE))
                + ".</p></details>"
            : "")
        + "</div>\n";
  }
}
