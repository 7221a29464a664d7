package qoa.heuristic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * The paper's Algorithm 1: a Markov chain over spanning trees, in which one node at a time tries a
 * new parent. Its state is the tree and the waiting times that the nodes hold.
 *
 * <p>A move recomputes X only along the paths above the two parents. An instance is for one thread.
 */
public final class ParentChanging {
  /** How a move is chosen and judged. */
  public enum Rule {
    /** By the values of the two parents' subtrees. */
    APPROX_1,
    /** By the waiting times of the node and its new parent. */
    APPROX_2,
    /** By the true QoA, with the whole tree rescheduled after each move. */
    EXACT,
    /** As {@link #EXACT}, but any neighbour that is no descendant may become the parent. */
    EXACT_UNRESTRICTED
  }

  private final Network network;
  private final Rule rule;
  private final Settings settings;
  private final WaitingAssignment tree;
  private final int[] waitingTimes;

  /** The nodes whose subtree has changed since they last scheduled it. */
  private final BitSet changed = new BitSet();

  private final IntStack pairs = new IntStack();
  private final UniformRandomProvider random;

  /** Starts from a schedule whose parents span the nodes that can reach the one sink. */
  public ParentChanging(Network network, Schedule start, Rule rule, Settings settings) {
    this.network = network;
    this.rule = rule;
    this.settings = settings;
    tree = new WaitingAssignment(network, new Tree(network, start.parents()));
    waitingTimes = start.waitingTimes();
    changed.set(0, network.size());
    random = RandomStreams.of(settings.seed(), network, "chain");
    for (int node = 0; node < network.size(); node++) {
      if (node != network.sink() && network.hops(node) != Network.UNREACHABLE) {
        if (start.parent(node) == Tree.NONE) {
          throw new IllegalArgumentException("the starting tree leaves out " + network.id(node));
        }
        for (int next : network.neighbours(node)) {
          pairs.push(node);
          pairs.push(next);
        }
      }
    }
  }

  /** Every move that a timer can propose now. Each has rate 1. */
  public List<Move> moves() {
    List<Move> moves = new ArrayList<>();
    for (int pair = 0; pair < pairs.size(); pair += 2) {
      if (allows(pairs.get(pair), pairs.get(pair + 1))) {
        moves.add(judge(pairs.get(pair), pairs.get(pair + 1)));
      }
    }
    return moves;
  }

  /** One timer expiry: draws one of {@link #moves} uniformly, and keeps it with its probability. */
  public Optional<Move> step() {
    while (!pairs.isEmpty()) {
      int pair = 2 * random.nextInt(pairs.size() / 2);
      if (allows(pairs.get(pair), pairs.get(pair + 1))) {
        Move move = judge(pairs.get(pair), pairs.get(pair + 1));
        if (random.nextDouble() < move.probability()) {
          apply(move);
        }
        return Optional.of(move);
      }
    }
    return Optional.empty();
  }

  /** Makes a move. The two parents then reschedule their own subtrees. */
  public void apply(Move move) {
    if (move.from() == move.to()) {
      return;
    }
    tree.move(move.node(), move.to());
    for (int parent : new int[] {move.to(), move.from()}) {
      for (int above = parent; above != Tree.NONE; above = tree.parent(above)) {
        changed.set(above);
      }
    }
    if (rule == Rule.APPROX_1 || rule == Rule.APPROX_2) {
      tree.reschedule(move.to(), waitingTimes, changed);
      tree.reschedule(move.from(), waitingTimes, changed);
    } else {
      tree.reschedule(network.sink(), waitingTimes, changed);
    }
  }

  /** The tree, with the waiting times that the nodes hold. These may no longer be optimal. */
  public Schedule state() {
    return new Schedule(
        IntStream.range(0, network.size()).map(tree::parent).toArray(), waitingTimes);
  }

  /**
   * Runs the iterations that the settings ask for, and schedules the last tree optimally. If time
   * runs out for that, it gives the better of its start and a greedy schedule of that tree.
   */
  Schedule run(Countdown countdown) {
    int deadline = waitingTimes[network.sink()];
    Schedule start = state();
    trace(0, Optional.empty(), deadline, countdown);
    for (int done = 0; done < settings.iterations() && !countdown.expired(); done++) {
      int number = done + 1;
      tree.within(countdown, this::step)
          .ifPresent(move -> trace(number, move, deadline, countdown));
    }
    return tree.within(countdown, () -> tree.schedule(deadline))
        .orElseGet(
            () -> {
              Schedule last = tree.greedySchedule(deadline);
              return last.qoa(network) >= start.qoa(network) ? last : start;
            });
  }

  private void trace(int number, Optional<Move> move, int deadline, Countdown countdown) {
    settings
        .trace()
        .ifPresent(
            trace -> {
              boolean accepted =
                  move.filter(drawn -> tree.parent(drawn.node()) != drawn.from()).isPresent();
              trace.accept(
                  new Iteration(number, move, accepted, tree.schedule(deadline, countdown)));
            });
  }

  /** N&gt;=i, where a non-participant has W = -1, less the descendants of i. */
  private boolean allows(int node, int candidate) {
    return (rule == Rule.EXACT_UNRESTRICTED || waitingTimes[candidate] >= waitingTimes[node])
        && !tree.inSubtree(candidate, node);
  }

  private Move judge(int node, int to) {
    int from = tree.parent(node);
    int previous = waitingTimes[node];
    int next = waitingTimes[to];
    if (rule != Rule.APPROX_2) {
      previous = estimate(from, to);
      tree.move(node, to);
      try {
        next = estimate(from, to);
      } finally {
        tree.move(node, from);
      }
    }
    // An exponential that overflows gives infinity, and so the right limit of 0.
    double probability =
        StrictMath.exp(-settings.alpha())
            / (1 + StrictMath.exp(-settings.beta() * ((double) next - previous)));
    return new Move(node, from, to, previous, next, probability);
  }

  private int estimate(int from, int to) {
    return rule == Rule.APPROX_1
        ? subtreeValue(from) + subtreeValue(to)
        : subtreeValue(network.sink());
  }

  private int subtreeValue(int node) {
    return tree.value(node, waitingTimes[node]);
  }
}
