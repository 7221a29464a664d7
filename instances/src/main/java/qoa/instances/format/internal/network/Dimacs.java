package qoa.instances.format.internal.network;

import java.util.Set;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;

/**
 * A graph of the DIMACS challenges: {@code p edge} with lines {@code e}, or {@code p sp} with arcs
 * {@code a}.
 */
final class Dimacs implements Format {
  private static final Set<String> PROBLEMS =
      Set.of("edge", "edges", "col", "clq", "mat", "sp", "max", "min", "asn");

  @Override
  public String name() {
    return "dimacs";
  }

  @Override
  public String title() {
    return "DIMACS";
  }

  /** It also takes problems that are no graphs, such as {@code p cnf}, to refuse them by name. */
  @Override
  public boolean hasSignature(Input input) {
    return ProblemLine.problem(input)
        .filter(problem -> !Pace.PROBLEMS.contains(problem))
        .isPresent();
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    ProblemLine.read(input, draft, PROBLEMS);
  }
}
