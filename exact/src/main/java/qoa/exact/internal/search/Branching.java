package qoa.exact.internal.search;

import java.util.Optional;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.prices.Windows;
import qoa.exact.internal.search.BranchTree.Branch;
import qoa.heuristic.Countdown;

/**
 * One thread's work on a {@link BranchTree}: it follows the best open branch down, and prices each
 * case on the way.
 */
public final class Branching {
  private static final int EVALUATIONS_PER_TEMPERATURE = 400;
  private static final int EVALUATIONS_PER_DIVE = 2000;

  /** In units of QoA. */
  private static final double COLDEST = 0.0005;

  /** A branch is split once colder prices would leave its bound no further under the target. */
  private static final double HOPELESS = 0.05;

  /** Where every source is wanted, the bound leaves that mark very slowly. */
  private static final double HOPELESS_FOR_ALL = 0.01;

  /** Each branch looks so often for new tolls, after a descent of so many evaluations. */
  private static final int TOLL_ROUNDS = 3;

  private static final int EVALUATIONS_PER_TOLL_ROUND = 45;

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
  private final SplitChoice choice;

  public Branching(SlotGraph graph, BranchTree tree, PriceSearch priceSearch, Incumbent incumbent) {
    this.graph = graph;
    this.tree = tree;
    this.priceSearch = priceSearch;
    this.incumbent = incumbent;
    choice = new SplitChoice(graph, priceSearch, incumbent);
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

  /** Whether colder prices may bring the bound under the target. */
  public static boolean isWorthCooling(
      SlotGraph graph, PriceSearch priceSearch, Incumbent incumbent) {
    double margin = incumbent.wantsAll() ? HOPELESS_FOR_ALL : HOPELESS;
    return priceSearch.limit() <= incumbent.target() - margin
        && priceSearch.temperature() >= COLDEST;
  }

  /** Prices a branch until it closes or clearly will not, and returns the case to follow. */
  private Optional<Branch> explore(Branch branch, Visitor visitor, Countdown countdown) {
    Windows windows = tree.resume(branch, priceSearch);
    SplitChoice.Origin origin = null;
    priceSearch.settleWithTolls(
        TOLL_ROUNDS,
        new SoftBoundDescent.Goal(
            EVALUATIONS_PER_TOLL_ROUND, SoftBoundDescent.FINE, incumbent.target()),
        countdown);
    while (true) {
      priceSearch.settle(
          new SoftBoundDescent.Goal(
              EVALUATIONS_PER_TEMPERATURE, SoftBoundDescent.FINE, incumbent.target()),
          countdown);
      if (origin == null) {
        origin = new SplitChoice.Origin(priceSearch.start(), priceSearch.softValue(), windows);
      }
      if (tree.tighten(branch, priceSearch.bound()) || countdown.expired()) {
        return Optional.empty();
      }
      visitor.priced();
      if (!isWorthCooling(graph, priceSearch, incumbent)) {
        PriceSearch.Start start = origin.start();
        visitor.split(start, windows);
        return choice
            .best(origin, countdown)
            .flatMap(cut -> tree.split(branch, cut.node(), cut.slot(), start));
      }
      priceSearch.cool();
    }
  }
}
