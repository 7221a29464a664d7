package qoa.instances;

import java.util.Locale;

/** What a node does in the aggregation. */
public enum Role {
  /** Collects the data, and never sends. */
  SINK,
  /** Has data of its own, and may forward that of others. */
  SOURCE,
  /** Only forwards. */
  RELAY;

  /** The role's name in files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
