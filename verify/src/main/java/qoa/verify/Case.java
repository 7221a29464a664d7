package qoa.verify;

/** A network, by name, at a deadline: the unit that is solved once and saved whole. */
record Case(String instance, int deadline) {
  @Override
  public String toString() {
    return instance + " at D=" + deadline;
  }
}
