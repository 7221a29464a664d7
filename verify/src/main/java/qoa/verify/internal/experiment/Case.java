package qoa.verify.internal.experiment;

/** A network, by name, at a deadline: the unit that is solved once and saved whole. */
public record Case(String instance, int deadline) {
  @Override
  public String toString() {
    return instance + " at D=" + deadline;
  }
}
