package qoa.verify.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qoa.heuristic.Move;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.ParentChanging;
import qoa.heuristic.ParentChanging.Rule;
import qoa.heuristic.Settings;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * The long-run law of the product's own chain, in continuous time as the paper has it, from GIT's
 * tree. Its states are the trees and waiting times that the real moves reach.
 */
final class ChainLaw {
  private static final int MAX_STATES = 300;

  /**
   * A rate of return to the start, too small to show, that gives even a reducible chain one law.
   */
  private static final double RESTART = 1e-40;

  private final SolvedNetwork solved;
  private final int deadline;
  private final Rule rule;
  private final List<Schedule> states = new ArrayList<>();
  private final List<Map<Integer, Double>> rates = new ArrayList<>();
  private final Map<Tree, Integer> values = new HashMap<>();
  private final Map<Tree, Double> law = new HashMap<>();
  private int largestError;

  private ChainLaw(SolvedNetwork solved, int deadline, Rule rule) {
    this.solved = solved;
    this.deadline = deadline;
    this.rule = rule;
    IntStream.range(0, solved.trees.size())
        .forEach(index -> values.put(solved.trees.get(index), solved.values(deadline)[index]));
  }

  /** Nothing if the chain has too many states. */
  static Optional<ChainLaw> of(SolvedNetwork solved, int deadline, Rule rule) {
    if (!solved.enumerated || solved.trees.size() > MAX_STATES / 4) {
      return Optional.empty();
    }
    ChainLaw chain = new ChainLaw(solved, deadline, rule);
    if (!chain.explore()) {
      return Optional.empty();
    }
    double[] shares = chain.solve();
    IntStream.range(0, shares.length)
        .forEach(
            state ->
                chain.law.merge(
                    solved.treeOf(chain.states.get(state)), shares[state], Double::sum));
    return Optional.of(chain);
  }

  private boolean explore() {
    states.add(PaperAlgorithm.GIT.solve(solved.network, deadline, Settings.defaults()).schedule());
    Map<Schedule, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
    for (int state = 0; state < states.size() && states.size() <= MAX_STATES; state++) {
      Map<Integer, Double> out = new TreeMap<>();
      for (Move move : chainAt(state).moves()) {
        if (move.from() != move.to()) {
          ParentChanging chain = chainAt(state);
          chain.apply(move);
          Schedule next = chain.state();
          if (numbers.putIfAbsent(next, states.size()) == null) {
            states.add(next);
          }
          out.merge(requireNonNull(numbers.get(next)), solved.methods.rate(move), Double::sum);
          largestError =
              Math.max(
                  largestError,
                  Math.max(
                      Math.abs(move.previous() - value(states.get(state))),
                      Math.abs(move.next() - value(next))));
        }
      }
      rates.add(out);
    }
    return states.size() <= MAX_STATES;
  }

  private ParentChanging chainAt(int state) {
    return solved.methods.chain(solved.network, states.get(state), rule);
  }

  private int value(Schedule state) {
    return requireNonNull(values.get(solved.treeOf(state)));
  }

  /**
   * Grassmann, Taksar and Heyman's elimination. It never subtracts, so tiny rates keep their
   * digits.
   */
  private double[] solve() {
    int size = states.size();
    double[][] rate = new double[size][size];
    for (int state = 0; state < size; state++) {
      double[] row = rate[state];
      rates.get(state).forEach((next, value) -> row[next] = value);
      row[0] += RESTART;
    }
    for (int last = size - 1; last > 0; last--) {
      double leaving = Arrays.stream(rate[last], 0, last).sum();
      for (int from = 0; from < last; from++) {
        rate[from][last] /= leaving;
        for (int to = 0; to < last && rate[from][last] > 0; to++) {
          rate[from][to] += rate[from][last] * rate[last][to];
        }
      }
    }
    double[] shares = new double[size];
    shares[0] = 1;
    for (int state = 1; state < size; state++) {
      for (int from = 0; from < state; from++) {
        shares[state] += shares[from] * rate[from][state];
      }
    }
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / total).toArray();
  }

  /** The total variation distance from p*, which is proportional to exp(beta x QoA). */
  double distanceFromTarget() {
    Map<Tree, Double> target = new HashMap<>();
    int optimum = Collections.max(values.values());
    values.forEach(
        (tree, value) ->
            target.put(tree, Math.exp(Settings.defaults().beta() * (value - optimum))));
    return distanceFrom(target);
  }

  /**
   * The distance from the time that a real run spends in each tree. A state lasts 1 / its total
   * rate.
   */
  double distanceFromSampler(int iterations) {
    ParentChanging chain = chainAt(0);
    Map<Schedule, Integer> timers = new HashMap<>();
    Map<Tree, Double> time = new HashMap<>();
    for (int iteration = 0; iteration < iterations; iteration++) {
      Schedule state = chain.state();
      time.merge(
          solved.treeOf(state),
          1.0 / timers.computeIfAbsent(state, unused -> Math.max(1, chain.moves().size())),
          Double::sum);
      chain.step();
    }
    return distanceFrom(time);
  }

  private double distanceFrom(Map<Tree, Double> weights) {
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    return solved.trees.stream()
            .mapToDouble(
                tree ->
                    Math.abs(law.getOrDefault(tree, 0.0) - weights.getOrDefault(tree, 0.0) / total))
            .sum()
        / 2;
  }

  /** Theorem 3's bound on the distance, with Delta the largest error of any estimate of QoA. */
  double perturbationBound() {
    return 1 - Math.exp(-2 * Settings.defaults().beta() * largestError);
  }

  /** The states before and after a move that no move undoes; empty if there is none. */
  List<Schedule> oneWayMove() {
    for (int state = 0; state < states.size(); state++) {
      for (int next : rates.get(state).keySet()) {
        if (!rates.get(next).containsKey(state)) {
          return List.of(states.get(state), states.get(next));
        }
      }
    }
    return List.of();
  }

  int treesReached() {
    return law.size();
  }

  Schedule start() {
    return states.get(0);
  }
}
