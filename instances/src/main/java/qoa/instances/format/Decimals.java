package qoa.instances.format;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.format.ReadOptions.DecimalMark;

/** Reads numbers exactly, and works out from a table's numbers which decimal mark they use. */
final class Decimals {
  private static final int MAX_LENGTH = 100;
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");

  private record Sample(long line, String text) {}

  private final Map<DecimalMark, Sample> certain = new EnumMap<>(DecimalMark.class);
  private @Nullable Sample doubtful;

  /** Reads a number that is never grouped in thousands, so that either mark is a decimal mark. */
  static BigDecimal parse(String text, String what) {
    return parsePlain(text.replace(',', '.'), text, what);
  }

  /** Reads a number whose other mark, if it has one, groups the thousands. */
  static BigDecimal parse(String text, DecimalMark mark, String what) {
    boolean point = mark == DecimalMark.POINT;
    String grouping = point ? "," : ".";
    if (text.contains(grouping)
        && !(point ? GROUPED_BY_COMMAS : GROUPED_BY_POINTS).matcher(text).matches()) {
      throw new InputException(
          what
              + " is "
              + InputException.quote(text)
              + ", not a number with a decimal "
              + (point ? "point" : "comma"));
    }
    return parsePlain(text.replace(grouping, "").replace(',', '.'), text, what);
  }

  private static BigDecimal parsePlain(String plain, String text, String what) {
    try {
      if (plain.length() <= MAX_LENGTH) {
        BigDecimal value = new BigDecimal(plain.strip().replace('\u2212', '-'));
        if (Math.abs((long) value.scale()) <= 400) {
          return value;
        }
      }
      throw new InputException(
          what + " is " + InputException.quote(text) + ", which is out of range");
    } catch (NumberFormatException e) {
      throw new InputException(
          text.isEmpty()
              ? what + " is missing"
              : what + " is " + InputException.quote(text) + ", not a number");
    }
  }

  /** Takes note of what one number shows. */
  void observe(long line, String text) {
    int point = text.lastIndexOf('.');
    int comma = text.lastIndexOf(',');
    if ((point < 0 && comma < 0) || text.length() > MAX_LENGTH) {
      return;
    }
    DecimalMark last = point > comma ? DecimalMark.POINT : DecimalMark.COMMA;
    if (!(point > comma ? GROUPED_BY_POINTS : GROUPED_BY_COMMAS).matcher(text).matches()) {
      certain.putIfAbsent(last, new Sample(line, text));
    } else if (doubtful == null) {
      doubtful = new Sample(line, text);
    }
  }

  /** The mark that the numbers show; failing that, the one that goes with the delimiter. */
  DecimalMark mark(Table table) {
    if (!certain.isEmpty()) {
      return Collections.min(
              certain.entrySet(), Comparator.comparingLong(entry -> entry.getValue().line))
          .getKey();
    }
    DecimalMark usual =
        table.delimiter() == Delimiter.SEMICOLON ? DecimalMark.COMMA : DecimalMark.POINT;
    if (doubtful != null && doubtful.text.contains(usual == DecimalMark.POINT ? "," : ".")) {
      throw table
          .file()
          .error(
              doubtful.line,
              InputException.quote(doubtful.text)
                  + " may be a fraction or thousands; give --decimal point or --decimal comma");
    }
    return usual;
  }
}
