package qoa.exact.internal.search;

import java.util.Optional;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tune;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.SoftBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.prices.Windows;
import qoa.exact.internal.search.BranchTree.Branch;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * One thread's work on a {@link BranchTree}: it follows the best open branch down, and prices each
 * case on the way.
 */
public final class Branching {
  private static final int EVALUATIONS_PER_TEMPERATURE = (int) Tune.p("EPT", 400);
  private static final int EVALUATIONS_PER_DIVE = (int) Tune.p("DIVE", 2000);

  /** In the least step of QoA. */
  private static final double COLDEST = 0.0005;

  /** A branch is split once colder prices would leave its bound no further under the target. */
  private static final double HOPELESS = Tune.p("HOPE", 0.05);

  /** A node's doubt at a slot is its chance to fall on the less likely side of it. */
  private static final double LEAST_DOUBT = 1e-6;

  /** A split with less doubt than this is taken only where there is no other. */
  private static final double REAL_DOUBT = 0.02;

  private static final double LAST_RESORT = -100;

  /** A split's score is in bits: those of its doubt, of what its node reaches, and these a slot. */
  private static final double BITS_PER_SLOT = Tune.p("BPS", 0.4);

  private static final double REACH_SCALE = 20;
  private static final double DOUBT_SCALE = 1e6;

  private static final int ROUNDS = (int) Tune.p("ROUNDS", 2);
  private static final int TOLL_EVALS = (int) Tune.p("TEVALS", 60);

  /** Is told what a dive does, so that it can look for schedules there. */
  public interface Visitor {
    /** A branch is taken up. */
    default void enter() {}

    /** Prices have settled, and left the branch open. */
    void priced();

    /** The branch is about to be split. */
    default void split(PriceSearch.Start start, Windows windows) {}
  }

  private final SlotGraph graph;
  private final BranchTree tree;
  private final PriceSearch priceSearch;
  private final Incumbent incumbent;

  public Branching(SlotGraph graph, BranchTree tree, PriceSearch priceSearch, Incumbent incumbent) {
    this.graph = graph;
    this.tree = tree;
    this.priceSearch = priceSearch;
    this.incumbent = incumbent;
  }

  /** Says whether there was a branch to work on. */
  public boolean dive(Visitor visitor, Countdown countdown) {
    long end = priceSearch.evaluations() + EVALUATIONS_PER_DIVE;
    Optional<Branch> next = tree.take();
    boolean any = next.isPresent();
    while (next.isPresent() && !countdown.expired()) {
      if (priceSearch.evaluations() > end) {
        tree.putBack(next.get());
        break;
      }
      visitor.enter();
      next = explore(next.get(), visitor, countdown);
    }
    return any;
  }

  /** Prices a branch until it closes or clearly will not, and returns the case to follow. */
  private Optional<Branch> explore(Branch branch, Visitor visitor, Countdown countdown) {
    Windows windows = tree.resume(branch, priceSearch);
    PriceSearch.Start start = null;
    priceSearch.settleWithTolls(
        ROUNDS,
        new SoftBoundDescent.Goal(TOLL_EVALS, SoftBoundDescent.FINE, incumbent.target()),
        countdown);
    while (true) {
      priceSearch.settle(
          new SoftBoundDescent.Goal(
              EVALUATIONS_PER_TEMPERATURE, SoftBoundDescent.FINE, incumbent.target()),
          countdown);
      if (start == null) {
        start = priceSearch.start();
      }
      if (tree.tighten(branch, priceSearch.bound()) || countdown.expired()) {
        return Optional.empty();
      }
      visitor.priced();
      if (priceSearch.limit() > incumbent.target() - HOPELESS * graph.step
          || priceSearch.temperature() < COLDEST * graph.step) {
        visitor.split(start, windows);
        return split(branch, windows, start);
      }
      priceSearch.cool();
    }
  }

  /** Splits where the random tree is least decided, at a late slot on which much hangs. */
  private Optional<Branch> split(Branch branch, Windows windows, PriceSearch.Start start) {
    int bestNode = Schedule.NONE;
    int bestSlot = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int node = graph.sinks; node < graph.size; node++) {
      double share = 0;
      for (int slot = graph.latest[node]; slot >= 0; slot--) {
        share += priceSearch.flow(node, slot);
        double doubt = Math.min(share, 1 - share);
        if (doubt > LEAST_DOUBT && windows.allows(node, slot) && windows.allows(node, slot - 1)) {
          double weight =
              doubt > REAL_DOUBT
                  ? BITS_PER_SLOT * slot
                      + SoftBound.log2(1 + REACH_SCALE * priceSearch.reach(node, slot) / graph.unit)
                  : LAST_RESORT;
          double score = SoftBound.log2(DOUBT_SCALE * doubt) + weight;
          if (score > bestScore) {
            bestScore = score;
            bestNode = node;
            bestSlot = slot;
          }
        }
      }
    }
    return bestNode == Schedule.NONE
        ? Optional.empty()
        : tree.split(branch, bestNode, bestSlot, start);
  }
}
