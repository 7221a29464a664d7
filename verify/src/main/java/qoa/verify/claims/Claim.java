package qoa.verify.claims;

import java.util.Locale;
import qoa.heuristic.ParentChanging;

/** The claims, each with its test. */
enum Claim {
  THEOREM_1_UPPER(
      true, "No schedule exceeds 2^D - 1, and a complete graph with enough sources reaches it."),
  THEOREM_1_WORST(
      true, "With all nodes sources, a chain gives min(V, D), and no spanning tree gives less."),
  THEOREM_4(
      true,
      "FastInitTree is optimal on a complete graph of at least 2^D - 1 sensors, all sources."),
  DEADLINE_SHIFT_FEASIBLE(
      true,
      "Lowering all waiting times by D - D', and dropping the negative ones, leaves a valid"
          + " schedule."),
  DEADLINE_REDUCTION_IDEAL(true, "Theorem 6 for ideal trees: the shifted schedule is optimal."),
  DEADLINE_REDUCTION(
      false, "Theorem 6 as stated: any optimal tree stays optimal for smaller deadlines."),
  DEADLINE_REDUCTION_SOME_TREE(
      false,
      "Theorem 6 at its weakest: for each smaller deadline, some optimal tree stays optimal."),
  CONSTRAINT_2B(true, "Constraint (2b) as printed has the same optimum as distinct slots."),
  APPROXIMATION_GAP(true, "The log-sum-exp value is within log(trees) / beta of the optimum."),
  PROPOSITION_1_UNRESTRICTED(
      true,
      "With exact QoA and any non-descendant as new parent, the chain's stationary law is p*."),
  PROPOSITION_1(
      false,
      "With exact QoA and Algorithm 1's restriction to N>=i, the chain's stationary law is p*."),
  THEOREM_1_SINKS(
      true,
      "With k sinks, no schedule exceeds k(2^D - 1), and a complete graph with enough sources reaches it.");

  final boolean theorem;
  final String statement;

  Claim(boolean theorem, String statement) {
    this.theorem = theorem;
    this.statement = statement;
  }

  Evidence test(SolvedNetwork solved, int deadline) {
    if ((solved.network.sinkCount() > 1) != (this == THEOREM_1_SINKS)) {
      return Evidence.OUTSIDE_PREMISE;
    }
    return switch (this) {
      case THEOREM_1_UPPER, THEOREM_1_SINKS -> TreeClaims.upper(solved, deadline);
      case THEOREM_1_WORST -> TreeClaims.worst(solved, deadline);
      case THEOREM_4 -> TreeClaims.fastInitTree(solved, deadline);
      case DEADLINE_SHIFT_FEASIBLE -> DeadlineClaims.shiftFeasible(solved, deadline);
      case DEADLINE_REDUCTION_IDEAL -> DeadlineClaims.ideal(solved, deadline);
      case DEADLINE_REDUCTION -> DeadlineClaims.anyTree(solved, deadline);
      case DEADLINE_REDUCTION_SOME_TREE -> DeadlineClaims.someTree(solved, deadline);
      case CONSTRAINT_2B -> PrintedConstraint.test(solved, deadline);
      case APPROXIMATION_GAP -> ChainClaims.approximationGap(solved, deadline);
      case PROPOSITION_1_UNRESTRICTED ->
          ChainClaims.stationaryLaw(solved, deadline, ParentChanging.Rule.EXACT_UNRESTRICTED);
      case PROPOSITION_1 -> ChainClaims.stationaryLaw(solved, deadline, ParentChanging.Rule.EXACT);
    };
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
