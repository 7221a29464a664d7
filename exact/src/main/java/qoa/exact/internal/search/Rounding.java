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
 *
 * <p>Nearly all that is lost, is lost in the last few slots, where two likely nodes may be rivals
 * for the same part of the network. So it can first <em>pin</em> the nodes on which most hangs, one
 * by one, with new prices after each.
 */
final class Rounding {
  private static final int EVALUATIONS_PER_STEP = 200;
  private static final int EVALUATIONS_PER_PIN = 80;
  private static final int PINS_PER_STEP = 8;

  /** With fewer, a rounding is little better than one matching. */
  static final int LEAST_EVALUATIONS = 5 * EVALUATIONS_PER_STEP;

  /** A node is pinned if its chance is between these, and so many mean weights hang on it. */
  private static final double LEAST_CHANCE = 0.05;

  private static final double SURE = 0.8;
  private static final double HEAVY = 5;

  /**
   * In a large network it gives up once the prices promise no more than this share of the target.
   */
  static final double HOPELESS = 0.995;

  /** The priority of a node in a slot that is already kept, which is above any other. */
  private static final double KEPT = 1e6;

  /** Lets a node on which nothing hangs still count by how likely it is. */
  private static final double LEAST_REACH = 0.01;

  private final SlotGraph graph;
  private final PriceSearch priceSearch;
  private final Incumbent incumbent;
  private final IntToDoubleFunction noise;
  private Windows windows;

  /** Starts from some prices and windows, and scales each node's claim to a slot by its noise. */
  Rounding(
      SlotGraph graph,
      PriceSearch priceSearch,
      Incumbent incumbent,
      PriceSearch.Start start,
      Windows windows,
      IntToDoubleFunction noise) {
    this.graph = graph;
    this.priceSearch = priceSearch;
    this.incumbent = incumbent;
    this.noise = noise;
    this.windows = windows;
    priceSearch.resume(start, windows);
  }

  /**
   * Offers each schedule on the way, and gives up once the prices show that none can be a record. A
   * step keeps several slots if the evaluations would not last otherwise.
   *
   * @param open the slots from this one up are kept already
   * @param evaluations about the most that it may take
   * @param forPins how many of those may go to pins
   */
  Optional<Draft> run(int open, long evaluations, long forPins, Countdown countdown) {
    long began = priceSearch.evaluations();
    Draft best = null;
    while (open > 0 && !countdown.expired()) {
      boolean settled = settle(EVALUATIONS_PER_STEP, countdown);
      boolean pinning = priceSearch.evaluations() - began < forPins;
      if (pinning) {
        pin(open - 1, countdown);
      }
      long steps =
          Math.max(1, (began + evaluations - priceSearch.evaluations()) / EVALUATIONS_PER_STEP);
      int next = pinning ? open - 1 : (int) (open - (open + steps - 1) / steps);
      Draft draft = match(open, next, countdown);
      incumbent.offer(graph.toNetwork(draft.local()));
      best = best == null || draft.qoa() >= best.qoa() ? draft : best;
      if (PriceSearch.isLarge(graph)
          ? settled && priceSearch.limit() < HOPELESS * incumbent.target()
          : priceSearch.bound().floor() < incumbent.target()) {
        break;
      }
      open = next;
      narrow(windows.keeping(draft.local(), open));
    }
    return Optional.ofNullable(best);
  }

  private boolean settle(int evaluations, Countdown countdown) {
    return priceSearch.settle(
        new SoftBoundDescent.Goal(evaluations, SoftBoundDescent.ROUGH, incumbent.target()),
        countdown);
  }

  private void narrow(Windows narrower) {
    windows = narrower;
    priceSearch.narrow(windows);
  }

  private void pin(int slot, Countdown countdown) {
    for (int pins = 0; pins < PINS_PER_STEP && !countdown.expired(); pins++) {
      int heaviest = Schedule.NONE;
      double most = HEAVY * graph.unit;
      for (int node = graph.sinks; node < graph.senders(slot); node++) {
        double chance = priceSearch.flow(node, slot);
        if (chance > LEAST_CHANCE
            && chance < SURE
            && windows.allows(node, slot - 1)
            && claim(node, slot) > most) {
          most = claim(node, slot);
          heaviest = node;
        }
      }
      if (heaviest == Schedule.NONE) {
        return;
      }
      narrow(windows.atLeast(heaviest, slot));
      settle(EVALUATIONS_PER_PIN, countdown);
    }
  }

  /** How likely a node is in a slot, times how much hangs on it. */
  private double claim(int node, int slot) {
    return priceSearch.flow(node, slot)
        * (priceSearch.reach(node, slot) + LEAST_REACH * graph.unit)
        * noise.applyAsDouble(node);
  }

  private Draft match(int open, int next, Countdown countdown) {
    double[][] guidance = priceSearch.guidance();
    SlotMatching.Priority priority =
        (node, slot) -> {
          if (slot < next || !windows.allows(node, slot)) {
            return guidance[slot][node];
          }
          return slot >= open ? KEPT * graph.unit : claim(node, slot);
        };
    Schedule local = SlotMatching.build(graph, priority, countdown);
    return new Draft(local, graph.qoa(local), guidance);
  }
}
