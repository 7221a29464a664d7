package qoa.exact;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.Pipeline;
import qoa.exact.internal.search.SlotMatching;
import qoa.heuristic.Countdown;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;

/**
 * The smallest deadline that collects every reachable source: the minimum broadcast time, where all
 * nodes are sources.
 *
 * <p>Two bisections with prices alone move the best deadline down and the lower bound up. The whole
 * of {@link Exact} then works on the deadline just under the best.
 */
public final class MinDeadline {
  /** A probe, or the scheduling of a tree, gets one of so many parts of the time that is left. */
  private static final int STEPS_IN_TIME_LEFT = 3;

  private final Network network;
  private final Settings settings;
  private final Countdown countdown;
  private final int sources;
  private final Consumer<MinDeadline> progress;
  private final Set<Integer> probed = new HashSet<>();
  private WaitingAssignment tree;
  private int lowerBound;
  private Result refutation;

  private MinDeadline(Network network, Settings settings, Consumer<MinDeadline> progress) {
    this.network = network;
    this.settings = settings;
    this.progress = progress;
    countdown = Countdown.start(settings);
    sources = network.reachableSourceCount();
    lowerBound = network.leastFullDeadline();
    int under = Math.max(0, lowerBound - 1);
    refutation = CountingBound.addTo(Result.of(Schedule.empty(network, under)), network, under);
    // Only the tree is of use, so its waiting times get no time.
    Settings hurried = settings.withTimeLimit(Duration.ZERO);
    tree = treeOf(PaperAlgorithm.FAST_INIT_TREE.solve(network, lowerBound, hurried).schedule());
  }

  /** Searches until the deadline meets its lower bound, or the time is up. */
  public static MinDeadline solve(Network network, Settings settings) {
    return solve(network, settings, state -> {});
  }

  /** The same, and shows each step to {@code progress}. */
  public static MinDeadline solve(
      Network network, Settings settings, Consumer<MinDeadline> progress) {
    MinDeadline search = new MinDeadline(network, settings, progress);
    search.run();
    return search;
  }

  /** The smallest deadline found. */
  public int deadline() {
    return tree.fullDeadline();
  }

  /** A schedule for {@link #deadline} that collects every reachable source. */
  public Schedule schedule() {
    return tree.schedule(deadline());
  }

  /** No smaller deadline collects them all. */
  public int lowerBound() {
    return lowerBound;
  }

  /**
   * The result, one slot under a positive lower bound, whose bound is less than all the sources.
   */
  public Result refutation() {
    return refutation;
  }

  private void run() {
    if (Sweep.isTree(network)) {
      if (lowerBound < deadline()) {
        lowerBound = deadline();
        refutation = Sweep.solveTree(network, lowerBound - 1, countdown);
      }
      return;
    }
    SlotGraph graph = new SlotGraph(network, network.size());
    offer(graph.toNetwork(SlotMatching.build(graph, SlotMatching.byDepth(graph), countdown)));
    for (int low = lowerBound; low < deadline() && !countdown.expired(); ) {
      int middle = (low + deadline()) / 2;
      probe(middle);
      low = deadline() > middle ? middle + 1 : low;
    }
    for (int high = deadline(); lowerBound < high && !countdown.expired(); ) {
      int middle = (lowerBound + high - 1) / 2;
      probe(middle);
      high = Math.min(deadline(), lowerBound > middle ? high : middle);
    }
    for (int tried = -1; lowerBound < deadline() && tried != deadline() - 1; ) {
      tried = deadline() - 1;
      Incumbent incumbent = start(tried);
      Pipeline.run(network, tried, incumbent, settings, countdown, true);
      learn(tried, incumbent);
    }
  }

  private void probe(int deadline) {
    if (probed.add(deadline)) {
      Incumbent incumbent = start(deadline);
      Pipeline.probe(
          network,
          deadline,
          incumbent,
          settings,
          countdown.atMost(countdown.secondsLeft() / STEPS_IN_TIME_LEFT));
      learn(deadline, incumbent);
    }
  }

  private Incumbent start(int deadline) {
    progress.accept(this);
    return new Incumbent(
        network,
        deadline,
        Result.of(
            tree.schedule(
                deadline, countdown.atMost(countdown.secondsLeft() / STEPS_IN_TIME_LEFT))),
        sources,
        result -> {});
  }

  private void learn(int deadline, Incumbent incumbent) {
    offer(incumbent.result().schedule());
    if (incumbent.result().bound() < sources && deadline >= lowerBound) {
      lowerBound = deadline + 1;
      refutation = incumbent.result();
    }
  }

  /**
   * Takes a schedule's tree, with the nodes that it left out hung on, if that is the quickest yet.
   */
  private void offer(Schedule schedule) {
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
