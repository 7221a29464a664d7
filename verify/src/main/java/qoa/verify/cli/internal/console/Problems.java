package qoa.verify.cli.internal.console;

import java.nio.file.InvalidPathException;
import java.util.Arrays;
import qoa.instances.InputException;
import qoa.verify.Fault;

/** The words for what ends a command or a request. */
public final class Problems {
  private Problems() {}

  /** Turns what the user can mend into an {@link InputException}, and leaves all else as it is. */
  public static Throwable ofTheUser(Throwable problem) {
    if (problem instanceof OutOfMemoryError) {
      return new InputException(
          "out of memory; allow more, as in QOA_JAVA_OPTS=-Xmx8g, or use fewer threads");
    }
    return problem instanceof InvalidPathException name
        ? new InputException(whyUnusable(name))
        : problem;
  }

  public static String whyUnusable(InvalidPathException name) {
    return "cannot use the file name "
        + InputException.quote(name.getInput())
        + (name.getReason().contains("unmappable")
            ? ": the locale has no such letters; set LC_ALL to a UTF-8 locale that 'locale -a'"
                + " lists"
            : ": " + name.getReason());
  }

  public static String ourFault(Throwable problem) {
    String where =
        Arrays.stream(problem.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("qoa."))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
    return "our own fault, please report it: "
        + (problem instanceof Fault ? problem.getMessage() : problem + where);
  }
}
