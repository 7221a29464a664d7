package qoa.verify;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.verify.check.Verdict;

/** Someone else's algorithm gave no valid schedule. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_REASON = 400;

  static final int MAX_DETAILS = 50;
  private final Status status;
  private final String details;

  Failure(Status status, String reason) {
    this(status, reason, Stream.empty());
  }

  Failure(Status status, String reason, Stream<?> details) {
    super(oneLine(reason));
    this.status = status;
    this.details =
        details
            .limit(MAX_DETAILS)
            .map(line -> oneLine(String.valueOf(line)))
            .collect(Collectors.joining("\n"));
  }

  /** The same failure, with notices about the output that may explain it. None is cut off. */
  private Failure(Failure failure, Collection<String> notices) {
    super(
        failure.getMessage()
            + notices.stream().map(notice -> "; " + notice).collect(Collectors.joining()));
    status = failure.status;
    details = failure.details;
  }

  Failure with(Collection<String> notices) {
    return new Failure(this, notices);
  }

  static Failure invalid(Verdict verdict) {
    int more = verdict.violations().size() - 1;
    return new Failure(
        Status.INVALID,
        verdict.violations().get(0) + (more > 0 ? " (and " + more + " more)" : ""),
        verdict.violations().stream().skip(1));
  }

  private static String oneLine(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+", " ").strip();
    return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
  }

  /** The way in which it failed. */
  public Status status() {
    return status;
  }

  /** Lines that help to find the cause: the end of its output, or the other rules that it broke. */
  public List<String> details() {
    return details.lines().toList();
  }
}
