package qoa.instances.format.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import qoa.instances.InputException;

/** A file one character at a time, for the formats that do not go by lines. */
public final class Characters {
  /** What {@link #peek} gives at the end of the file. */
  public static final int END = -1;

  private final Reader text;
  private final char[] buffer = new char[8192];
  private int at;
  private int filled;
  private long line = 1;

  private Characters(Reader text) {
    this.text = text;
  }

  /** Runs a reader. A fault in it is given the file, and the line that it had reached. */
  public static void read(TextFile file, Consumer<Characters> reader) {
    try (Reader text = file.open()) {
      Characters characters = new Characters(text);
      try {
        reader.accept(characters);
      } catch (InputException e) {
        throw file.error(characters.line, e.getMessage());
      } catch (UncheckedIOException e) {
        throw file.error(characters.line, String.valueOf(e.getMessage()));
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file.path(), e);
    }
  }

  public long line() {
    return line;
  }

  /** The next character, which stays unread. */
  public int peek() {
    if (at == filled) {
      try {
        filled = Math.max(0, text.read(buffer));
        at = 0;
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
    return at < filled ? buffer[at] : END;
  }

  /** Reads the next character of something that must not end here, such as "a string". */
  public char next(String what) {
    if (peek() == END) {
      throw new InputException("the file ends inside " + what);
    }
    char next = buffer[at++];
    line += next == '\n' || (next == '\r' && peek() != '\n') ? 1 : 0;
    return next;
  }

  /** Reads the next character if it is this one. */
  public boolean take(char wanted) {
    return peek() == wanted && next("") == wanted;
  }

  public void skip(IntPredicate skipped) {
    while (peek() != END && skipped.test(peek())) {
      next("");
    }
  }

  public void skipLine() {
    skip(character -> character != '\n' && character != '\r');
  }

  /** Reads the characters up to the first that fails. */
  public String run(IntPredicate wanted) {
    StringBuilder run = new StringBuilder();
    while (peek() != END && wanted.test(peek())) {
      append(run, next(""));
    }
    return run.toString();
  }

  /** Adds to a value, within the limit on its length. */
  public static void append(StringBuilder value, char character) {
    if (value.length() == TextFile.MAX_LINE) {
      throw new InputException(
          "a value is longer than the limit of " + TextFile.MAX_LINE + " characters");
    }
    value.append(character);
  }
}
