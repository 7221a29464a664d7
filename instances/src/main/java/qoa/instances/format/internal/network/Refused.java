package qoa.instances.format.internal.network;

import qoa.instances.format.internal.draft.Input;
import qoa.instances.format.internal.draft.NetworkDraft;

/** A format that we know and do not read. It is refused by its name, with a way to convert it. */
interface Refused extends Format {
  /** What turns the file into one that we read. */
  String advice(Input input);

  @Override
  default String name() {
    return "";
  }

  @Override
  default void read(Input input, NetworkDraft draft) {
    boolean certain = hasSignature(input);
    throw input
        .file()
        .error(
            (certain ? "is " : "looks like ")
                + title()
                + ", which qoa does not read"
                + (certain ? "" : " (if it is not, give --format)")
                + "; "
                + advice(input));
  }

  /** Advice to run an awk program that prints statements of DOT, with {@code q} for a quote. */
  static String withAwkAsDot(String program) {
    return "convert it with: awk 'BEGIN{q=\"\\\"\";print \"graph {\"} {gsub(/[\\r\"]/,\"\")} "
        + program
        + " END{print \"}\"}' FILE > network.dot";
  }

  /**
   * Advice to run an awk program that prints the two ends of each link. It links a node that lists
   * no neighbour to itself, which keeps the node.
   */
  static String withAwk(String program) {
    return "convert it with: awk 'BEGIN{print \"source target\"} {sub(/\\r/,\"\")} "
        + program
        + "' FILE > links.txt";
  }

  /** Advice to read the file with a function of NetworkX. */
  static String withNetworkX(String reader) {
    return "convert it with: python3 -c \"import networkx as nx; nx.write_graphml(nx."
        + reader
        + "('FILE'), 'network.graphml')\"";
  }
}
