package qoa.verify.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.heuristic.Algorithm;
import qoa.verify.Objective;
import qoa.verify.Origin;
import qoa.verify.Results;
import qoa.verify.Row;
import qoa.verify.internal.figures.Style;
import qoa.verify.internal.run.OurAlgorithms;

/** The algorithms of a comparison, the user's first, and the rows on which they all meet. */
final class Lineup {
  /** Each of ours keeps its style from one report to the next. */
  private static final List<String> OURS =
      Stream.concat(OurAlgorithms.HEURISTICS.stream(), OurAlgorithms.ALL.stream())
          .map(Algorithm::name)
          .distinct()
          .toList();

  final Objective objective;
  final Wording wording;
  final List<String> algorithms;
  final List<String> own;

  /**
   * By network. A case that some algorithm has not run yet is left out, so that like meets like.
   */
  final Map<String, List<Row>> rows = new LinkedHashMap<>();

  final int casesLeftOut;

  Lineup(Results results) {
    objective = results.objective();
    wording = Wording.of(objective);
    List<String> given = results.rows().stream().map(Row::algorithm).distinct().toList();
    own = given.stream().filter(name -> results.origin(name) != Origin.OURS).toList();
    algorithms = given.stream().sorted(Comparator.comparing(name -> !own.contains(name))).toList();
    int whole = 0;
    for (List<Row> runs :
        results.rows().stream()
            .collect(
                Collectors.groupingBy(
                    row -> List.<Object>of(row.instance(), row.deadline()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()) {
      if (runs.stream().map(Row::algorithm).distinct().count() == given.size()) {
        rows.computeIfAbsent(runs.get(0).instance(), unused -> new ArrayList<>()).addAll(runs);
        whole++;
      }
    }
    casesLeftOut = results.cases().size() - whole;
  }

  List<Row> rowsOf(Collection<String> networks) {
    return networks.stream()
        .flatMap(network -> rows.getOrDefault(network, List.of()).stream())
        .toList();
  }

  Style style(String algorithm) {
    return own.contains(algorithm) ? Style.leading(own.indexOf(algorithm)) : styleOfOurs(algorithm);
  }

  static Style styleOfOurs(String algorithm) {
    return Style.other(OURS.contains(algorithm) ? OURS.indexOf(algorithm) : OURS.size());
  }

  /** For an axis, which may stand in a paper with no title. */
  String gapLabel(List<Row> some) {
    return wording.gap() + " to " + target(some);
  }

  /** What the gaps of some rows are to. */
  static String target(List<Row> rows) {
    return isProved(rows) ? "optimum" : "best known";
  }

  static boolean isProved(List<Row> rows) {
    return rows.stream().allMatch(Row::optimumProved);
  }
}
