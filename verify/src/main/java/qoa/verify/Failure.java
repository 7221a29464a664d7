package qoa.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import qoa.instances.InputException;
import qoa.verify.internal.outside.Rejection;

/** Someone else's algorithm gave no valid schedule. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Rejection rejection;

  Failure(Rejection rejection) {
    super(rejection.getMessage());
    this.rejection = rejection;
  }

  /** Makes a call for a user, who is told of a rejection by a failure. */
  static <T> T ifRejected(Supplier<T> call) {
    try {
      return call.get();
    } catch (Rejection rejection) {
      throw new Failure(rejection);
    }
  }

  /**
   * Writes the output that was rejected, if there was any, into a folder: as {@code output.csv},
   * and an answer in numbers also as {@code output.txt}.
   *
   * @throws InputException if a file is there already, or cannot be written
   */
  public void keepOutputIn(Path folder) {
    rejection.keepOutputIn(folder);
  }

  /** The way in which it failed. */
  public Status status() {
    return rejection.status();
  }

  /** Lines that help to find the cause: the end of its output, or the other rules that it broke. */
  public List<String> details() {
    return rejection.details();
  }
}
