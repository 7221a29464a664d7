package qoa.instances.format;

import java.util.Locale;

/** The formats that a network is read from. */
public enum NetworkFormat {
  /** NetworkX node-link JSON. */
  JSON,
  /** GraphML. */
  GRAPHML,
  /** A table of positions, linked by range. */
  POSITIONS,
  /** A list of links. */
  LINKS,
  /** A trace of delivery ratios between pairs of nodes. */
  K7,
  /** A minimum-broadcast-time instance. */
  BROADCAST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
