package qoa.instances.format.internal.draft;

import java.util.Locale;
import java.util.Map;

/** Picks, from the attributes of a graph's nodes, those that have a meaning. */
public final class NodeAttributes {
  private final String weight;
  private final String spelling;
  private final NodeNames names;

  NodeAttributes(String weight, NodeNames names) {
    this.names = names;
    this.weight = key(weight);
    spelling = weight;
  }

  static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  public boolean hasMeaning(String name) {
    return NodeFields.hasMeaning(name) || key(name).equals(weight) || isNaming(name);
  }

  /** Whether an attribute may hold what the user calls the node. */
  public boolean isNaming(String name) {
    return names.isNaming(key(name));
  }

  /** Keeps an attribute, if it has a meaning and a value. A name may well be NA. */
  public void put(Map<String, String> attributes, String name, String value) {
    if (hasMeaning(name)
        && (value.isBlank() || isNaming(name) || !NodeFields.isAbsent(value.strip()))) {
      // Of w and W, the weight is the one that the user named.
      if (!key(name).equals(weight)
          || name.strip().equals(spelling)
          || !attributes.containsKey(weight)) {
        attributes.put(key(name), value.strip());
      }
    }
  }

  /** The text of a node's weight; empty if it has none. */
  String weight(Map<String, String> attributes) {
    return attributes.getOrDefault(weight, "");
  }
}
