package qoa.heuristic;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.heuristic.Settings.GitTies;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Position;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * GIT, the paper's baseline (Krishnamachari, Estrin and Wicker, 2002): repeatedly join the source
 * with the fewest hops to the tree, then the other nodes likewise.
 *
 * <p>One Dijkstra search serves all joins: a node that joins re-enters it at distance zero, and it
 * runs only as far as the next source. That is about O(links x log nodes).
 */
final class GreedyIncrementalTree {

  private final Network network;
  private final int[][] neighbours;
  private final boolean byMetres;
  private final UniformRandomProvider random;
  private final int[] parent;
  private final int[] hops;
  private final double[] metres;
  private final int[] previous;

  /** The tie of the label last taken at each number of hops. */
  private final double[] clock;

  private final LabelQueue queue;

  private GreedyIncrementalTree(Network network, Settings settings) {
    this.network = network;
    neighbours = network.adjacency();
    if (settings.gitTies() == GitTies.METRES && network.positions().isEmpty()) {
      throw new InputException(
          network.name() + " has no positions, so GIT cannot break ties by metres");
    }
    byMetres = settings.gitTies() != GitTies.RANDOM && !network.positions().isEmpty();
    random = RandomStreams.of(settings.seed(), network, "git");
    parent = Schedule.empty(network, 0).parents();
    hops = new int[network.size()];
    metres = new double[network.size()];
    previous = new int[network.size()];
    queue = new LabelQueue(network.size());
    clock = new double[network.size() + 1];
  }

  static Tree build(Network network, Settings settings) {
    GreedyIncrementalTree git = new GreedyIncrementalTree(network, settings);
    git.joinAll(network::isSource);
    git.joinAll(node -> true);
    return new Tree(network, git.parent);
  }

  private void joinAll(IntPredicate wanted) {
    for (int node = 0; node < hops.length; node++) {
      hops[node] = Network.UNREACHABLE;
      if (node == network.sink() || parent[node] != Tree.NONE) {
        label(node, 0, 0);
      }
    }
    while (!queue.isEmpty()) {
      double tie = queue.firstTie();
      int node = queue.poll();
      clock[hops[node]] = tie;
      if (hops[node] > 0 && wanted.test(node)) {
        join(node);
      } else {
        expand(node);
      }
    }
  }

  private void expand(int node) {
    List<Position> positions = network.positions();
    for (int next : neighbours[node]) {
      if (hops[node] + 1 <= hops[next]) {
        double length =
            byMetres ? metres[node] + positions.get(node).distanceTo(positions.get(next)) : 0;
        if (hops[node] + 1 < hops[next] || length < metres[next]) {
          previous[next] = node;
          label(next, hops[node] + 1, length);
        }
      }
    }
  }

  /** An exponential wait has no memory, so the label that expires first is a uniform draw. */
  private void label(int node, int newHops, double length) {
    hops[node] = newHops;
    metres[node] = length;
    double tie = byMetres ? length : clock[newHops] - StrictMath.log(1 - random.nextDouble());
    queue.put(node, newHops, tie);
  }

  private void join(int end) {
    for (int node = end; hops[node] > 0; node = parent[node]) {
      int nearer = hops[node] - 1;
      if (byMetres) {
        parent[node] = previous[node];
      } else {
        int[] choices =
            Arrays.stream(neighbours[node]).filter(next -> hops[next] == nearer).toArray();
        parent[node] = choices[random.nextInt(choices.length)];
      }
    }
    for (int node = end; hops[node] > 0; node = parent[node]) {
      label(node, 0, 0);
    }
  }
}
