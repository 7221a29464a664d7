package qoa.verify.claims;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import qoa.exact.CpSat;
import qoa.exact.Exhaustive;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.verify.check.Checker;

/**
 * A network with its exact answers. Those come from every spanning tree, or from CP-SAT where there
 * are too many. Neither assumes a claim, as prices would. An instance is for one thread.
 */
final class SolvedNetwork {
  private static final int MAX_TREES = 20_000;
  private static final int MAX_DEADLINE = 12;

  final Network network;
  final PaperMethods methods;

  /** Whether {@link #trees} are all there are. */
  final boolean enumerated;

  /** Every spanning tree; or, where there are too many, those of the paper's algorithms. */
  final List<Tree> trees;

  private final Settings settings;
  private final Map<Integer, int[]> values = new HashMap<>();
  private final Map<Integer, List<Tree>> optimalTrees = new HashMap<>();

  SolvedNetwork(Network network, PaperMethods methods, Settings settings) {
    this.network = network;
    this.methods = methods;
    this.settings = settings.withThreads(1);
    List<Tree> all;
    try {
      all =
          Exhaustive.spanningTrees(
              network, Math.min(MAX_TREES, Math.max(1, 20 * MAX_TREES / network.size())));
    } catch (InputException tooMany) {
      all = List.of();
    }
    enumerated = !all.isEmpty();
    trees =
        enumerated
            ? all
            : PaperAlgorithm.ALL.stream()
                .map(
                    algorithm ->
                        treeOf(
                            algorithm
                                .solve(network, network.leastFullDeadline(), settings)
                                .schedule()))
                .distinct()
                .toList();
  }

  /** The deadlines worth a test: up to one past the first that collects every source. */
  int lastDeadline() {
    int last = 1;
    while (last < MAX_DEADLINE
        && optimum(last).orElse(Integer.MAX_VALUE) < network.reachableSourceCount()) {
      last++;
    }
    return enumerated ? Math.min(last + 1, Math.max(1, sensors())) : last;
  }

  /** The sensors with a path to a sink. */
  int sensors() {
    return network.size() - network.unreachableCount() - network.sinkCount();
  }

  boolean allSources() {
    return network.reachableSourceCount() == sensors();
  }

  boolean isComplete() {
    return 2L * network.linkCount() == (long) network.size() * (network.size() - 1);
  }

  Schedule schedule(Tree tree, int deadline) {
    return methods.schedule(network, tree, deadline);
  }

  /** The checker's count, which is 0 for a schedule that is not valid. */
  int qoa(Schedule schedule, int deadline) {
    return Checker.check(network, deadline, schedule).qoa();
  }

  int value(Tree tree, int deadline) {
    return qoa(schedule(tree, deadline), deadline);
  }

  /** The value of each of {@link #trees}. */
  int[] values(int deadline) {
    return values.computeIfAbsent(
        deadline, unused -> trees.stream().mapToInt(tree -> value(tree, deadline)).toArray());
  }

  /** Every optimal tree if they are enumerated; else one, or none if CP-SAT proves no optimum. */
  List<Tree> optimalTrees(int deadline) {
    return optimalTrees.computeIfAbsent(
        deadline,
        unused -> {
          if (enumerated) {
            int best = Arrays.stream(values(deadline)).max().orElseThrow();
            return IntStream.range(0, trees.size())
                .filter(index -> values(deadline)[index] == best)
                .mapToObj(trees::get)
                .toList();
          }
          try {
            Result result = new CpSat().solve(network, deadline, settings);
            int qoa = qoa(result.schedule(), deadline);
            boolean proved =
                qoa == network.reachableSourceCount()
                    || (result.proof() == Proof.CPSAT && result.bound() == qoa);
            return proved ? List.of(treeOf(result.schedule())) : List.of();
          } catch (InputException refused) {
            return List.of();
          }
        });
  }

  OptionalInt optimum(int deadline) {
    return optimalTrees(deadline).stream().mapToInt(tree -> value(tree, deadline)).findFirst();
  }

  Tree treeOf(Schedule schedule) {
    return new Tree(network, schedule.parents());
  }
}
