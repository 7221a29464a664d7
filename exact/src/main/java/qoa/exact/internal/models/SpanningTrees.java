package qoa.exact.internal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/** Counts and visits the trees, or forests, that span the nodes with a path to a sink. */
public final class SpanningTrees {
  /** A network with more independent cycles than this has far too many trees to visit. */
  private static final int MAX_CYCLES = 100;

  private final Network network;

  /** The sensors in reach, farthest first. */
  private final int[] order;

  public SpanningTrees(Network network) {
    this.network = network;
    order =
        IntStream.range(0, network.size())
            .filter(node -> !network.isSink(node) && network.hops(node) != Network.UNREACHABLE)
            .boxed()
            .sorted(Comparator.comparingInt(network::hops).reversed())
            .mapToInt(node -> node)
            .toArray();
  }

  /**
   * Kirchhoff's count, as the Gram determinant of a basis of cycles; infinity if there are many.
   */
  public double count() {
    int[] parent = Schedule.empty(network, 0).parents();
    for (int node : order) {
      parent[node] =
          Arrays.stream(network.neighbours(node))
              .filter(other -> network.hops(other) < network.hops(node))
              .findFirst()
              .orElseThrow();
    }
    List<byte[]> cycles = new ArrayList<>();
    for (int node : order) {
      for (int other : network.neighbours(node)) {
        if ((node < other || network.isSink(other))
            && parent[node] != other
            && parent[other] != node) {
          if (cycles.size() == MAX_CYCLES) {
            return Double.POSITIVE_INFINITY;
          }
          cycles.add(cycle(parent, node, other));
        }
      }
    }
    double[][] gram = new double[cycles.size()][cycles.size()];
    for (int row = 0; row < gram.length; row++) {
      gram[row][row] = 1;
      for (int column = 0; column < gram.length; column++) {
        for (int node = 0; node < parent.length; node++) {
          gram[row][column] += cycles.get(row)[node] * cycles.get(column)[node];
        }
      }
    }
    return gram.length == 0
        ? 1
        : Math.rint(new LUDecomposition(new Array2DRowRealMatrix(gram)).getDeterminant());
  }

  /**
   * The direction in which the cycle that a link closes runs along each node's link to its parent.
   */
  private byte[] cycle(int[] parent, int from, int to) {
    byte[] direction = new byte[parent.length];
    for (int node = from; !network.isSink(node); node = parent[node]) {
      direction[node]++;
    }
    for (int node = to; !network.isSink(node); node = parent[node]) {
      direction[node]--;
    }
    return direction;
  }

  /**
   * Shows the visitor each tree until it returns false, and says whether it saw them all. Far nodes
   * choose first, so each node has a nearer neighbour that is still free, and no choice is a dead
   * end.
   */
  public boolean visit(Predicate<WaitingAssignment> visitor) {
    WaitingAssignment tree =
        new WaitingAssignment(network, new Tree(network, Schedule.empty(network, 0).parents()));
    int[][] neighbours = network.adjacency();
    int[] tried = new int[order.length];
    for (int level = 0; level >= 0; ) {
      if (level == order.length) {
        if (!visitor.test(tree)) {
          return false;
        }
        level--;
      } else if (tried[level] == neighbours[order[level]].length) {
        tree.move(order[level], Tree.NONE);
        tried[level--] = 0;
      } else {
        int candidate = neighbours[order[level]][tried[level]++];
        if (!tree.inSubtree(candidate, order[level])) {
          tree.move(order[level++], candidate);
        }
      }
    }
    return true;
  }
}
