package qoa.verify;

/** Our own fault: a solver's schedule or bound is contradicted. No result may be reported. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes one line that says what contradicts what. */
  public Fault(String message) {
    super(message);
  }
}
