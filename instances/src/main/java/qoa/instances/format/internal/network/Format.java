package qoa.instances.format.internal.network;

import java.util.List;
import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;

/** A way to save a network: how a file in it is told from others, and how it is read. */
interface Format {
  /** How well the shape of a file's rows fits a format. The best fit wins, and a tie is refused. */
  enum Fit {
    NONE,
    /** The format can take these rows, as it can most rows of that width. */
    LOOSE,
    /** The rows obey a rule of the format that other rows rarely do. */
    CLOSE,
    /** So many rules hold that chance is ruled out. Of several, the first in the table wins. */
    EXACT;

    /** This fit if a condition holds, and else none. */
    Fit when(boolean condition) {
      return condition ? this : NONE;
    }
  }

  /** What {@code --format} calls it. */
  String name();

  /** What a message calls a file in it, as in "looks like a link list". */
  String title();

  /** Whether the file says what it is: by its root element, a banner or a keyword. */
  default boolean hasSignature(Input input) {
    return false;
  }

  /** Whether the file is a table whose header names this format's columns. */
  default boolean hasHeader(Input input) {
    return false;
  }

  /** Whether these are the columns of this format, where the user names them. */
  default boolean takes(List<String> columns) {
    return false;
  }

  /** Judges the whole file, where it has no signature and no header. */
  default Fit shape(Input input) {
    return Fit.NONE;
  }

  /** Reads the file, with a notice for each thing that it assumes. */
  void read(Input input, NetworkDraft draft);
}
