package qoa.verify.report;

import java.util.Comparator;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** The values of the parameters that a chart holds fixed. It has none if nothing else varies. */
record Setting(SortedMap<String, String> values) {
  /** Numbers by their size, and then words. */
  static final Comparator<String> VALUE_ORDER =
      Comparator.<String>comparingDouble(
              value -> isNumber(value) ? Double.parseDouble(value) : Double.POSITIVE_INFINITY)
          .thenComparing(Comparator.naturalOrder());

  static boolean isNumber(String value) {
    return value.matches("\\d+(\\.\\d+)?");
  }

  /** For a file's name. It has no full stop, which older LaTeX takes for the extension's. */
  String suffix() {
    return values.entrySet().stream()
        .map(entry -> "-" + entry.getKey() + entry.getValue().replaceAll("[^a-z0-9]", "_"))
        .collect(Collectors.joining());
  }

  /** To follow a title. */
  String label() {
    return values.entrySet().stream()
        .map(entry -> ", " + entry.getKey() + " = " + entry.getValue())
        .collect(Collectors.joining());
  }
}
