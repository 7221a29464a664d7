package qoa.verify.claims;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import qoa.heuristic.ParentChanging.Rule;
import qoa.instances.Schedule;
import qoa.verify.claims.Counterexample.Exhibit;

/**
 * The claims on the Markov approximation, at the paper's alpha and beta unless they say otherwise.
 */
final class ChainClaims {
  private static final double ROUNDING = 1e-9;
  private static final int SAMPLER_ITERATIONS = 300_000;

  private ChainClaims() {}

  static Evidence approximationGap(SolvedNetwork solved, int deadline) {
    if (!solved.enumerated) {
      return Evidence.OUTSIDE_PREMISE;
    }
    int optimum = solved.optimum(deadline).getAsInt();
    for (double beta : new double[] {0.5, 2, 20}) {
      double value = solved.methods.logSumExp(solved.values(deadline), beta);
      double allowed = Math.log(solved.trees.size()) / beta;
      if (!(Math.abs(value - optimum) <= allowed + ROUNDING)) {
        String detail =
            String.format(
                Locale.ROOT,
                "at D=%d and beta %s the value is %.3f and the optimum %d, over %.3f apart.",
                deadline,
                beta,
                value,
                optimum,
                allowed);
        return Evidence.refuted(
            solved,
            deadline,
            detail,
            new Exhibit(
                "optimal",
                solved.schedule(solved.optimalTrees(deadline).get(0), deadline),
                deadline));
      }
    }
    return Evidence.HOLDS;
  }

  static Evidence stationaryLaw(SolvedNetwork solved, int deadline, Rule rule) {
    return ChainLaw.of(solved, deadline, rule)
        .map(
            law -> {
              if (law.distanceFromTarget() <= ROUNDING) {
                return Evidence.HOLDS;
              }
              String detail =
                  String.format(
                      Locale.ROOT,
                      "at D=%d the law is %.3f from p* in total variation",
                      deadline,
                      law.distanceFromTarget());
              List<Schedule> move = law.oneWayMove();
              return move.isEmpty()
                  ? Evidence.refuted(
                      solved,
                      deadline,
                      detail
                          + ": from start.csv the chain reaches "
                          + law.treesReached()
                          + " of the "
                          + solved.trees.size()
                          + " trees.",
                      new Exhibit("start", law.start(), deadline))
                  : Evidence.refuted(
                      solved,
                      deadline,
                      detail + ", and no move leads back from after.csv to before.csv.",
                      new Exhibit("before", move.get(0), deadline),
                      new Exhibit("after", move.get(1), deadline));
            })
        .orElse(Evidence.OUTSIDE_PREMISE);
  }

  /** A rule's distance from p* on one network, by its matrix and by its sampler, and on many. */
  static String measure(String name, Rule rule, SolvedNetwork k4, List<SolvedNetwork> small) {
    ChainLaw law = ChainLaw.of(k4, 3, rule).orElseThrow();
    List<ChainLaw> laws =
        small.stream()
            .filter(solved -> solved.trees.size() > 1)
            .flatMap(
                solved ->
                    IntStream.rangeClosed(1, solved.lastDeadline())
                        .mapToObj(deadline -> ChainLaw.of(solved, deadline, rule))
                        .flatMap(Optional::stream))
            .toList();
    DoubleSummaryStatistics distances =
        laws.stream().mapToDouble(ChainLaw::distanceFromTarget).summaryStatistics();
    boolean estimated = rule == Rule.APPROX_1 || rule == Rule.APPROX_2;
    String sentence =
        String.format(
            Locale.ROOT,
            "%s: on K4 at D=3 the law is %.3f from p*%s, and a run of the real sampler is %.3f from"
                + " that law. In %d small cases it is %.3f from p* on average and %.3f at worst",
            name,
            law.distanceFromTarget(),
            estimated
                ? String.format(Locale.ROOT, " (Theorem 3 allows %.4f)", law.perturbationBound())
                : "",
            law.distanceFromSampler(SAMPLER_ITERATIONS),
            laws.size(),
            distances.getAverage(),
            distances.getMax());
    return sentence
        + (estimated
            ? ", and over Theorem 3's bound in "
                + laws.stream()
                    .filter(each -> each.distanceFromTarget() > each.perturbationBound() + ROUNDING)
                    .count()
                + "."
            : ".");
  }
}
