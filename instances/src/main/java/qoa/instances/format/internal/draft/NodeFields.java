package qoa.instances.format.internal.draft;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qoa.instances.InputException;
import qoa.instances.Position;
import qoa.instances.Role;

/**
 * What a file of any format says of one node. Each field has several names, separated by {@code |}.
 */
public final class NodeFields {
  public static final String ID =
      "id|node|node_id|mote_id|mote|sensor_id|sensor|mac|eui64|uid|address|name|label|vertex_id";
  public static final String X = axis("x") + "|easting";
  public static final String Y = axis("y") + "|northing";
  public static final String Z = axis("z") + "|height|altitude|elevation";
  public static final String LATITUDE = "lat|latitude|lat_deg|latitude_deg|gps_lat";
  public static final String LONGITUDE = "lon|longitude|long|lng|lon_deg|longitude_deg|gps_lon";
  private static final String ROLE = "role|node_role";
  private static final String TYPE = "type|node_type";

  /** The columns of a table that have a meaning, apart from the id. */
  static final List<String> COLUMNS =
      List.of(ROLE, TYPE, "sink", "is_sink", "source", "is_source", X, Y, Z, LATITUDE, LONGITUDE);

  /**
   * The attributes of a graph's node that have a meaning. Coordinates count only as x, y and z,
   * since graph tools keep their screen layouts under the other names.
   */
  private static final Set<String> ATTRIBUTES =
      COLUMNS.stream()
          .flatMap(column -> names(column).limit(List.of(X, Y, Z).contains(column) ? 1 : 100))
          .collect(Collectors.toUnmodifiableSet());

  private static final Map<String, List<String>> ATTRIBUTES_BY_COLUMN =
      COLUMNS.stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  column -> column, column -> names(column).filter(ATTRIBUTES::contains).toList()));

  /** What NumPy, pandas, R, MATLAB and spreadsheets write for a missing value. */
  private static final Set<String> ABSENT =
      Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null");

  private final UnaryOperator<String> lookup;

  /** Takes a lookup by a column's names, which gives an empty text for one that is not there. */
  NodeFields(UnaryOperator<String> lookup) {
    this.lookup = lookup;
  }

  /** The fields of a graph's node, from the attributes that {@link NodeAttributes} has kept. */
  static NodeFields of(Map<String, String> attributes) {
    return new NodeFields(
        column -> {
          for (String name : ATTRIBUTES_BY_COLUMN.getOrDefault(column, List.of())) {
            String value = attributes.get(name);
            if (value != null) {
              return value;
            }
          }
          return "";
        });
  }

  static boolean hasMeaning(String attribute) {
    return ATTRIBUTES.contains(attribute.strip().toLowerCase(Locale.ROOT));
  }

  /** Whether a label is short and plain enough to name a node. */
  public static boolean canBeId(String label) {
    return !label.isBlank()
        && label.length() <= 200
        && label.chars().noneMatch(Character::isISOControl);
  }

  /** Keeps the two or three coordinates of an attribute such as NetworkX's {@code pos}. */
  public static void putCoordinates(Map<String, String> attributes, List<String> coordinates) {
    for (int axis = 0; axis < Math.min(3, coordinates.size()); axis++) {
      attributes.putIfAbsent("xyz".substring(axis, axis + 1), coordinates.get(axis).strip());
    }
  }

  public static boolean isAbsent(String value) {
    return value.length() <= 4 && ABSENT.contains(value.toLowerCase(Locale.ROOT));
  }

  private static Stream<String> names(String column) {
    return Arrays.stream(column.split("\\|", -1));
  }

  private static String axis(String name) {
    return "?|?_m|?_location|?_loc|?_pos|pos_?|?_position|position_?|?_coord|coord_?|?_coordinate"
        .replace("?", name);
  }

  /** A field's text; empty if it is absent. */
  String get(String column) {
    String value = lookup.apply(column);
    return isAbsent(value) ? "" : value;
  }

  /**
   * The node's role.
   *
   * @param unknownType is told of a type that names no role, where that is all the node says
   */
  Role role(Consumer<String> unknownType) {
    String stated = get(ROLE);
    if (!stated.isEmpty()) {
      return named(stated)
          .orElseThrow(
              () ->
                  new InputException(
                      "unknown role "
                          + InputException.quote(stated)
                          + "; use sink, source or relay"));
    }
    if (flag("sink").orElse(false) || flag("is_sink").orElse(false)) {
      return Role.SINK;
    }
    Optional<Boolean> source = flag("source");
    Optional<Boolean> isSource = flag("is_source");
    // A type is often the hardware, so it counts only where it names a role.
    String type = get(TYPE);
    Optional<Role> typed = named(type);
    if (!type.isEmpty() && typed.isEmpty() && source.isEmpty() && isSource.isEmpty()) {
      unknownType.accept(type);
    }
    return typed.orElse(source.orElse(true) && isSource.orElse(true) ? Role.SOURCE : Role.RELAY);
  }

  /** The role that a text names. */
  public static Optional<Role> named(String text) {
    return text.isEmpty()
        ? Optional.empty()
        : Arrays.stream(Role.values())
            .filter(role -> role.name().equalsIgnoreCase(text.strip()))
            .findFirst();
  }

  private Optional<Boolean> flag(String column) {
    String text = get(column);
    Optional<Boolean> truth = truth(text);
    if (truth.isEmpty() && !text.isBlank()) {
      throw new InputException(
          column + " is " + InputException.quote(text) + "; use 1 or 0, true or false");
    }
    return truth;
  }

  /** The truth value that a text names. */
  public static Optional<Boolean> truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "1", "1.0", "1,0", "true", "t", "yes", "y", "wahr", "vrai" -> Optional.of(true);
      case "0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /** The node's position, or null if it has no coordinates. */
  @Nullable Position position(BiFunction<String, String, BigDecimal> number) {
    String x = get(X);
    String y = get(Y);
    String z = get(Z);
    if (x.isEmpty() && y.isEmpty()) {
      return null;
    }
    return z.isEmpty()
        ? new Position(number.apply(x, "x"), number.apply(y, "y"))
        : new Position(number.apply(x, "x"), number.apply(y, "y"), number.apply(z, "z"));
  }
}
