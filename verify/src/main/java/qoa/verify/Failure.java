package qoa.verify;

import qoa.verify.check.Verdict;

/** Someone else's algorithm gave no valid schedule. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_REASON = 400;

  private final Status status;

  Failure(Status status, String reason) {
    super(oneLine(reason));
    this.status = status;
  }

  static Failure invalid(Verdict verdict) {
    int more = verdict.violations().size() - 1;
    return new Failure(
        Status.INVALID, verdict.violations().get(0) + (more > 0 ? " (and " + more + " more)" : ""));
  }

  private static String oneLine(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+", " ").strip();
    return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
  }

  /** The way in which it failed. */
  public Status status() {
    return status;
  }
}
