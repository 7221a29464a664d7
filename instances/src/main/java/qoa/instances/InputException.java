package qoa.instances;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A fault in what the user gave us. The message is one line, fit to be shown as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault with no place in a file. */
  public InputException(String message) {
    super(message.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]+", " "));
  }

  /** A fault in a file as a whole. */
  public InputException(Path file, String cause) {
    this(file + ": " + cause);
  }

  /** A fault on a line of a file, counted from 1. */
  public InputException(Path file, long line, String cause) {
    this(file + ": line " + line + ": " + cause);
  }

  /** A failure to read or write a file; {@code action} is a verb such as "read". */
  public static InputException cannot(String action, Path file, IOException failure) {
    String reason = failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileAlreadyExistsException exists) {
      reason = exists.getFile() + " is a file, not a folder";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      reason = system.getReason();
    }
    InputException fault =
        new InputException(
            file, "cannot " + action + ": " + (reason == null ? "it ends early" : reason));
    fault.initCause(failure);
    return fault;
  }

  /** Quotes a user's text for a message, cut short if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
