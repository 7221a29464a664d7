package qoa.heuristic;

import java.util.Arrays;
import qoa.instances.Extension;
import qoa.instances.Network;
import qoa.instances.Tree;

/**
 * A plain baseline of the kind that studies of latency start from: a shortest-path tree, with slots
 * given greedily. Each node takes the first of its neighbours that are nearer to a sink. It uses no
 * random numbers.
 */
public final class GreedyShortestPaths implements Algorithm {
  /** Creates the algorithm. */
  public GreedyShortestPaths() {}

  @Override
  public String name() {
    return "shortest-path-greedy";
  }

  @Override
  public boolean supports(Extension extension) {
    return GreedySlots.SCOPE.covers(extension);
  }

  @Override
  public Result solve(Network network, int deadline, Settings settings) {
    GreedySlots.SCOPE.require(name(), network);
    int[] parents = new int[network.size()];
    Arrays.setAll(
        parents,
        node ->
            Arrays.stream(network.neighbours(node))
                .filter(other -> network.hops(other) < network.hops(node))
                .findFirst()
                .orElse(Tree.NONE));
    return Result.of(GreedySlots.schedule(network, new Tree(network, parents), deadline));
  }
}
