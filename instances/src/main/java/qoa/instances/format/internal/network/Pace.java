package qoa.instances.format.internal.network;

import java.util.Set;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;

/** A graph of the PACE challenges: a line such as {@code p tw 4 3}, and then two ids a line. */
final class Pace implements Format {
  static final Set<String> PROBLEMS = Set.of("tw", "td", "tdp", "cep", "tww", "ds", "vc", "ocr");

  @Override
  public String name() {
    return "pace";
  }

  @Override
  public String title() {
    return "a PACE graph";
  }

  @Override
  public boolean hasSignature(Input input) {
    return ProblemLine.problem(input).filter(PROBLEMS::contains).isPresent();
  }

  @Override
  public void read(Input input, NetworkDraft draft) {
    ProblemLine.read(input, draft, PROBLEMS);
  }
}
