package qoa.verify.cli.internal.options;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import qoa.instances.InputException;

/** Reads one deadline, or a list such as {@code 4..8,10}. */
public final class Deadlines implements CommandLine.ITypeConverter<Integer> {
  private static final int MAX_COUNT = 10_000;

  @Override
  public Integer convert(String text) {
    try {
      return one(text);
    } catch (InputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int one(String text) {
    if (!text.strip().matches("\\d{1,10}") || Long.parseLong(text.strip()) > Integer.MAX_VALUE) {
      throw new InputException(
          "a deadline is a whole number that is not negative, up to "
              + Integer.MAX_VALUE
              + ", not "
              + InputException.quote(text));
    }
    return Integer.parseInt(text.strip());
  }

  /** In ascending order; empty if no list is given. */
  public static List<Integer> list(@Nullable String text) {
    Set<Integer> deadlines = new TreeSet<>();
    for (String part : text == null ? new String[0] : text.split(",", -1)) {
      if (part.matches("\\d+[-:]\\d+")) {
        throw new InputException(
            "write the deadlines " + part + " as " + part.replaceFirst("[-:]", ".."));
      }
      String[] ends = part.split("\\.\\.", 2);
      int first = one(ends[0]);
      int last = one(ends[ends.length - 1]);
      if (last < first || last - first >= MAX_COUNT - deadlines.size()) {
        throw new InputException(
            "the deadlines "
                + InputException.quote(part)
                + " must rise, and number at most "
                + MAX_COUNT);
      }
      IntStream.rangeClosed(first, last).forEach(deadlines::add);
    }
    return List.copyOf(deadlines);
  }
}
