package qoa.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;

/** Someone else's algorithm gave no valid schedule. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_REASON = 400;

  static final int MAX_DETAILS = 50;
  static final String OUTPUT = "output.csv";
  private final Status status;
  private final String details;

  /** What the algorithm wrote, by the name under which each file is kept. */
  private final TreeMap<String, byte[]> files = new TreeMap<>();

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
    files.putAll(failure.files);
  }

  Failure with(Collection<String> notices) {
    return new Failure(this, notices);
  }

  Failure keeping(String name, byte[] content) {
    Failure failure = with(List.of());
    failure.files.put(name, content);
    return failure;
  }

  static Failure invalid(List<?> faults) {
    int more = faults.size() - 1;
    return new Failure(
        Status.INVALID,
        faults.get(0) + (more > 0 ? " (and " + more + " more)" : ""),
        faults.stream().skip(1));
  }

  private static String oneLine(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+", " ").strip();
    return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
  }

  /**
   * Writes the output that was rejected, if there was any, into a folder: as {@code output.csv},
   * and an answer in numbers also as {@code output.txt}.
   *
   * @throws InputException if a file is there already, or cannot be written
   */
  public void keepOutputIn(Path folder) {
    files.forEach(
        (name, content) -> {
          try {
            Files.write(folder.resolve(name), content, StandardOpenOption.CREATE_NEW);
          } catch (IOException e) {
            throw InputException.cannot("write", folder.resolve(name), e);
          }
        });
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
