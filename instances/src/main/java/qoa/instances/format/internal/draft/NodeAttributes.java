package qoa.instances.format.internal.draft;

import java.util.Locale;
import java.util.Map;

/** Picks, from the attributes of a graph's nodes, those that have a meaning. */
public final class NodeAttributes {
  private final String weight;

  NodeAttributes(String weight) {
    this.weight = key(weight);
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  public boolean hasMeaning(String name) {
    return NodeFields.hasMeaning(name) || key(name).equals(weight);
  }

  /** Keeps an attribute, if it has a meaning and a value. */
  public void put(Map<String, String> attributes, String name, String value) {
    if (hasMeaning(name) && (value.isBlank() || !NodeFields.isAbsent(value.strip()))) {
      attributes.put(key(name), value.strip());
    }
  }

  /** The text of a node's weight; empty if it has none. */
  String weight(Map<String, String> attributes) {
    return attributes.getOrDefault(weight, "");
  }
}
