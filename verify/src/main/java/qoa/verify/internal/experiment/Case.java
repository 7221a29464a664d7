package qoa.verify.internal.experiment;

/** A network, by name, at a deadline: the unit that is solved once and saved whole. */
public record Case(String instance, int deadline) {
  /** Of a case that is scored by latency. */
  public static final int NO_DEADLINE = -1;

  @Override
  public String toString() {
    return deadline == NO_DEADLINE ? instance : instance + " at D=" + deadline;
  }
}
