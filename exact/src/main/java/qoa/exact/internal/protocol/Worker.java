package qoa.exact.internal.protocol;

import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.search.BranchTree;
import qoa.exact.internal.search.Branching;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Countdown;
import qoa.instances.Network;

/**
 * One thread's part in the solver-free search under protocol interference: walks and dives in turn,
 * each for its share of the time.
 */
final class Worker {
  private static final long FIRST_MOVES_PER_NODE = 300;

  /** Each walk is so much longer than the last, but leaves time for another. */
  private static final double GROWTH = 1.15;

  /** A guess that is replaced by the first walk's measure. */
  private static final double FIRST_MOVES_PER_SECOND = 1e6;

  /** With a gap of up to so many mean weights, a proof is near and gets most of the time. */
  private static final int NARROW_GAP = 4;

  /** The share of the time that goes to walks. */
  private static final double NARROW_GAP_WALKING = 0.35;

  private static final double WIDE_GAP_WALKING = 0.7;
  private static final double WALKING_FOR_ALL = 0.5;

  /** In a larger network, dives neither narrow a wide gap nor refute a deadline. */
  private static final long MAX_ARC_SLOTS_FOR_WIDE_DIVES = 40_000;

  private record Dives(RootPrices root, PriceSearch prices, Branching branching) {}

  private final Incumbent incumbent;
  private final ScheduleSearch schedules;
  private volatile @Nullable Dives dives;
  private double moves;
  private double movesPerSecond = FIRST_MOVES_PER_SECOND;
  private long walkingNanos;
  private long divingNanos;

  Worker(Network network, int deadline, Incumbent incumbent, long seed) {
    this.incumbent = incumbent;
    schedules =
        new ScheduleSearch(network, deadline, incumbent, RandomSource.SPLIT_MIX_64.create(seed));
    moves = (double) FIRST_MOVES_PER_NODE * schedules.size();
  }

  /** From now on it also dives in a tree. Any thread may call it. */
  void join(RootPrices root, BranchTree tree) {
    PriceSearch prices = RootPrices.search(root.graph(), root.finder());
    dives = new Dives(root, prices, new Branching(root.graph(), tree, prices, incumbent));
  }

  void steerBy(PriceSearch prices) {
    schedules.steerBy(prices);
  }

  /** One walk or one dive, whichever is behind its share. */
  void work(Countdown countdown) {
    Dives joined = dives;
    long start = System.nanoTime();
    if (joined != null
        && isTurnOf(joined)
        && joined.branching.dive(() -> steerBy(joined.prices), countdown)) {
      divingNanos += System.nanoTime() - start;
    } else {
      walk(countdown);
    }
  }

  /** The first prices count as a dive. */
  private boolean isTurnOf(Dives joined) {
    SlotGraph graph = joined.root.graph();
    boolean narrow = isNearProof(graph) && !incumbent.wantsAll();
    double walking =
        narrow ? NARROW_GAP_WALKING : incumbent.wantsAll() ? WALKING_FOR_ALL : WIDE_GAP_WALKING;
    return (narrow || graph.arcSlots() <= MAX_ARC_SLOTS_FOR_WIDE_DIVES)
        && (double) walkingNanos
            > walking * (double) (walkingNanos + divingNanos + joined.root.nanos());
  }

  boolean isNearProof(SlotGraph graph) {
    return incumbent.result().bound() - incumbent.qoa() <= NARROW_GAP * graph.unit;
  }

  void walk(Countdown countdown) {
    long start = System.nanoTime();
    long length =
        (long)
            Math.max(
                schedules.size(), Math.min(moves, movesPerSecond * countdown.secondsLeft() / 2));
    schedules.run(length, countdown);
    long nanos = Math.max(1, System.nanoTime() - start);
    walkingNanos += nanos;
    movesPerSecond = (double) length / (double) nanos * 1e9;
    moves *= GROWTH;
  }
}
