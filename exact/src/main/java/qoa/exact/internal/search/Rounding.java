package qoa.exact.internal.search;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.prices.Windows;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * Turns prices into a schedule from the last slot down: match, keep the next slot as matched, and
 * price what is left again. New prices make up for each choice, which one matching by fixed prices
 * cannot.
 */
final class Rounding {
  /** Under a longer deadline, a step keeps several slots. */
  private static final int MAX_STEPS = 30;

  private static final int EVALUATIONS_PER_STEP = 300;

  /** The priority of a node in a slot that is already kept, which is above any other. */
  private static final double KEPT = 1e6;

  /** Lets a node on which nothing hangs still count by how likely it is. */
  private static final double LEAST_REACH = 0.01;

  private final SlotGraph graph;
  private final PriceSearch priceSearch;
  private final Incumbent incumbent;

  /** The best schedule of a rounding, in the graph's numbers, with the guidance that gave it. */
  @SuppressWarnings("ArrayRecordComponent") // never written or compared
  record Draft(Schedule local, int qoa, double[][] guidance) {}

  Rounding(SlotGraph graph, PriceSearch priceSearch, Incumbent incumbent) {
    this.graph = graph;
    this.priceSearch = priceSearch;
    this.incumbent = incumbent;
  }

  /**
   * Offers each schedule on the way, and gives up once the prices show that none can be a record.
   */
  Optional<Draft> run(
      PriceSearch.Start start, Windows first, IntToDoubleFunction noise, Countdown countdown) {
    int stride = 1 + graph.deadline / MAX_STEPS;
    Draft best = null;
    Windows windows = first;
    priceSearch.resume(start, windows);
    for (int open = graph.deadline; open > 0 && !countdown.expired(); open -= stride) {
      priceSearch.settle(
          new SoftBoundDescent.Goal(
              EVALUATIONS_PER_STEP, SoftBoundDescent.ROUGH, incumbent.target()),
          countdown);
      Draft draft = match(open, open - stride, windows, noise, countdown);
      incumbent.offer(graph.toNetwork(draft.local));
      best = best == null || draft.qoa >= best.qoa ? draft : best;
      if (priceSearch.bound().floor() < incumbent.target()) {
        break;
      }
      windows = windows.keeping(draft.local, Math.max(0, open - stride));
      priceSearch.resume(priceSearch.start(), windows);
    }
    return Optional.ofNullable(best);
  }

  /**
   * In the slots about to be kept, a node counts by how likely it is there and how much hangs on
   * it.
   */
  private Draft match(
      int open, int next, Windows windows, IntToDoubleFunction noise, Countdown countdown) {
    double[][] guidance = priceSearch.guidance();
    SlotMatching.Priority priority =
        (node, slot) -> {
          if (slot < next || !windows.allows(node, slot)) {
            return guidance[slot][node];
          }
          return slot >= open
              ? KEPT * graph.unit
              : priceSearch.flow(node, slot)
                  * (priceSearch.reach(node, slot) + LEAST_REACH * graph.unit)
                  * noise.applyAsDouble(node);
        };
    Schedule local = SlotMatching.build(graph, priority, countdown);
    return new Draft(local, graph.qoa(local), guidance);
  }
}
