package qoa.instances;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable aggregation tree, or with several sinks a forest: a parent for each node, along
 * links and with no cycle. It need not span the network; a node whose parents do not lead to a sink
 * cannot participate.
 */
public final class Tree {
  /** The parent of a sink, and of any node left out. */
  public static final int NONE = -1;

  private final int[] parents;

  /**
   * Takes each node's parent, or {@link #NONE}.
   *
   * @throws InputException if a parent is no neighbour, a sink has one, or parents form a cycle
   */
  public Tree(Network network, int[] parents) {
    this.parents = parents.clone();
    if (parents.length != network.size()) {
      throw new InputException("a tree of " + parents.length + " nodes does not fit " + network);
    }
    for (int sink : network.sinks()) {
      if (parents[sink] != NONE) {
        throw new InputException("the sink " + named(network, sink) + " has a parent");
      }
    }
    int[] firstWalk = new int[parents.length];
    for (int start = 0; start < parents.length; start++) {
      int node = start;
      while (node != NONE && firstWalk[node] == 0) {
        firstWalk[node] = start + 1;
        if (parents[node] != NONE && !network.linked(node, parents[node])) {
          throw new InputException(
              "the parent of " + named(network, node) + " is not its neighbour");
        }
        node = parents[node];
      }
      if (node != NONE && firstWalk[node] == start + 1) {
        throw new InputException("the parents of " + named(network, node) + " form a cycle");
      }
    }
  }

  private static String named(Network network, int node) {
    return InputException.quote(network.id(node));
  }

  /** A node's parent, or {@link #NONE}. */
  public int parent(int node) {
    return parents[node];
  }

  /** A copy of each node's parent. */
  public int[] parents() {
    return parents.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tree tree && Arrays.equals(parents, tree.parents);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parents);
  }

  @Override
  public String toString() {
    return Arrays.toString(parents);
  }
}
