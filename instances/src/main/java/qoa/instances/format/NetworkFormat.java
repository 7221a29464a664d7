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
  BROADCAST,
  /** A list of links under a line that counts the nodes or links. */
  COUNTED_LINKS,
  /** An adjacency matrix. */
  MATRIX,
  /** A simulation of Cooja, the simulator of Contiki. */
  COOJA,
  /** The gains between pairs of nodes that TOSSIM, the simulator of TinyOS, takes. */
  TOSSIM,
  /** A scenario of ns-2. */
  NS2,
  /** Matrix Market. */
  MATRIX_MARKET,
  /** A graph of the DIMACS challenges. */
  DIMACS,
  /** A graph of the PACE challenges. */
  PACE,
  /** SteinLib's STP. */
  STEINLIB,
  /** The coordinates of a TSPLIB instance. */
  TSPLIB,
  /** The Graph Modelling Language. */
  GML,
  /** Gephi's GEXF. */
  GEXF,
  /** Graphviz DOT. */
  DOT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
