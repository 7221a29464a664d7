package qoa.instances.format;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.Position;
import qoa.instances.Role;

/** The names and values by which files of any format describe a node. */
final class NodeFields {
  static final String ID =
      "id|node|node_id|mote_id|mote|sensor_id|sensor|mac|eui64|uid|address|name|label";
  static final String X = axis("x") + "|easting";
  static final String Y = axis("y") + "|northing";
  static final String Z = axis("z") + "|height|altitude|elevation";
  static final String LATITUDE = "latitude|lat";
  static final String ROLE = "role";

  /** The fields that matter where a format names them one by one. */
  static final Set<String> KEYS =
      Set.of(ROLE, "sink", "is_sink", "source", "is_source", "type", "x", "y", "z");

  private NodeFields() {}

  private static String axis(String name) {
    return "?|?_m|?_location|?_loc|?_pos|pos_?|?_position|position_?|?_coord|coord_?|?_coordinate"
        .replace("?", name);
  }

  /** A node's role, from a lookup of its fields that gives an empty text for one that is absent. */
  static Role role(UnaryOperator<String> field) {
    String stated = field.apply(ROLE);
    if (!stated.isEmpty()) {
      return named(stated)
          .orElseThrow(
              () ->
                  new InputException(
                      "unknown role "
                          + InputException.quote(stated)
                          + "; use sink, source or relay"));
    }
    if (flag(field.apply("sink"), "sink", false)
        || flag(field.apply("is_sink"), "is_sink", false)) {
      return Role.SINK;
    }
    boolean source =
        flag(field.apply("source"), "source", true)
            && flag(field.apply("is_source"), "is_source", true);
    // A type is often the hardware, so it counts only where it names a role.
    return named(field.apply("type")).orElse(source ? Role.SOURCE : Role.RELAY);
  }

  /** Whether all that a node says of its role is a type that names none. */
  static boolean hasOnlyAnUnknownType(UnaryOperator<String> field) {
    String type = field.apply("type");
    return !type.isEmpty()
        && named(type).isEmpty()
        && Stream.of(ROLE, "source", "is_source").map(field).allMatch(String::isEmpty)
        && role(field) == Role.SOURCE;
  }

  private static Optional<Role> named(String text) {
    return text.isEmpty()
        ? Optional.empty()
        : Arrays.stream(Role.values())
            .filter(role -> role.name().equalsIgnoreCase(text.strip()))
            .findFirst();
  }

  private static boolean flag(String text, String what, boolean absent) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "" -> absent;
      case "1", "1.0", "1,0", "true", "t", "yes", "y", "wahr", "vrai" -> true;
      case "0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux" -> false;
      default ->
          throw new InputException(
              what + " is " + InputException.quote(text) + "; use 1 or 0, true or false");
    };
  }

  /** A node's position, or null if it has no coordinates. */
  static @Nullable Position position(
      String x, String y, String z, BiFunction<String, String, BigDecimal> number) {
    if (x.isEmpty() && y.isEmpty()) {
      return null;
    }
    return z.isEmpty()
        ? new Position(number.apply(x, "x"), number.apply(y, "y"))
        : new Position(number.apply(x, "x"), number.apply(y, "y"), number.apply(z, "z"));
  }
}
