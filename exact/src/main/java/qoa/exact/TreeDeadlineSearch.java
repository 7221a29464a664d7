package qoa.exact;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.search.SlotMatching;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * The search for the least deadline under the one-hop rule, where a tree stands for its best
 * schedule. Two bisections with prices alone move the best deadline down and the lower bound up.
 */
final class TreeDeadlineSearch extends DeadlineSearch {
  private final Set<Integer> probed = new HashSet<>();
  private WaitingAssignment tree;

  TreeDeadlineSearch(Network network, Settings settings, Budget budget, Runnable progress) {
    super(network, settings, budget, progress);
    // Only the tree is of use, so its waiting times get no time.
    Settings hurried = settings.withTimeLimit(Duration.ZERO);
    tree = treeOf(PaperAlgorithm.FAST_INIT_TREE.solve(network, lowerBound, hurried).schedule());
  }

  @Override
  int deadline() {
    return tree.fullDeadline();
  }

  @Override
  Schedule schedule() {
    return tree.schedule(deadline());
  }

  @Override
  Schedule schedule(int deadline, Budget time) {
    return tree.schedule(deadline, time.clock());
  }

  @Override
  void run() {
    if (Sweep.isTree(network)) {
      if (lowerBound < deadline()) {
        lowerBound = deadline();
        refutation = Sweep.solveTree(network, lowerBound - 1, budget.clock());
      }
      return;
    }
    SlotGraph graph = new SlotGraph(network, network.size());
    offer(graph.toNetwork(SlotMatching.build(graph, SlotMatching.byDepth(graph), budget)));
    descend();
    for (int high = deadline(); lowerBound < high && !budget.expired(); ) {
      int middle = (lowerBound + high - 1) / 2;
      probe(middle);
      high = Math.min(deadline(), lowerBound > middle ? high : middle);
    }
    finish(budget);
  }

  @Override
  void probe(int deadline) {
    if (probed.add(deadline)) {
      super.probe(deadline);
    }
  }

  /** Takes the schedule's tree, with the nodes that it left out hung on. */
  @Override
  void offer(Schedule schedule) {
    WaitingAssignment candidate = treeOf(schedule);
    if (candidate.fullDeadline() < deadline()) {
      tree = candidate;
    }
  }

  private WaitingAssignment treeOf(Schedule schedule) {
    int[] parents = schedule.parents();
    Deque<Integer> queue = new ArrayDeque<>();
    IntStream.range(0, parents.length)
        .filter(node -> network.isSink(node) || parents[node] != Schedule.NONE)
        .forEach(queue::add);
    for (Integer node = queue.poll(); node != null; node = queue.poll()) {
      for (int other : network.neighbours(node)) {
        if (!network.isSink(other) && parents[other] == Schedule.NONE) {
          parents[other] = node;
          queue.add(other);
        }
      }
    }
    return new WaitingAssignment(network, new Tree(network, parents));
  }
}
