package qoa.verify.internal.outside;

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
import qoa.verify.Status;

/** Someone else's algorithm gave no valid schedule. Users get it as a {@code Failure}. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_REASON = 400;

  static final int MAX_DETAILS = 50;
  public static final String OUTPUT = "output.csv";
  private final Status status;
  private final String details;

  /** What the algorithm wrote, by the name under which each file is kept. */
  private final TreeMap<String, byte[]> files = new TreeMap<>();

  public Rejection(Status status, String reason) {
    this(status, reason, Stream.empty());
  }

  public Rejection(Status status, String reason, Stream<?> details) {
    super(oneLine(reason));
    this.status = status;
    this.details =
        details
            .limit(MAX_DETAILS)
            .map(line -> oneLine(String.valueOf(line)))
            .collect(Collectors.joining("\n"));
  }

  /** The same, with notices about the output that may explain it. None is cut off. */
  private Rejection(Rejection rejection, Collection<String> notices) {
    super(
        rejection.getMessage()
            + notices.stream().map(notice -> "; " + notice).collect(Collectors.joining()));
    status = rejection.status;
    details = rejection.details;
    files.putAll(rejection.files);
  }

  public Rejection with(Collection<String> notices) {
    return new Rejection(this, notices);
  }

  public Rejection keeping(String name, byte[] content) {
    Rejection rejection = with(List.of());
    rejection.files.put(name, content);
    return rejection;
  }

  public static Rejection invalid(List<?> faults) {
    int more = faults.size() - 1;
    return new Rejection(
        Status.INVALID,
        faults.get(0) + (more > 0 ? " (and " + more + " more)" : ""),
        faults.stream().skip(1));
  }

  private static String oneLine(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+", " ").strip();
    return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
  }

  public Status status() {
    return status;
  }

  public List<String> details() {
    return details.lines().toList();
  }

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
}
