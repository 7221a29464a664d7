package qoa.exact.internal.protocol;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.CliqueFinder;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.ProvedBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.search.Branching;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Countdown;

/**
 * The prices of a whole problem under protocol interference: cooled step by step, with new tolls at
 * each temperature.
 *
 * @param finder null if the network is too large for tolls
 * @param nanos how long they took
 */
record RootPrices(
    SlotGraph graph,
    @Nullable CliqueFinder finder,
    PriceSearch search,
    ProvedBound bound,
    PriceSearch.Start start,
    long nanos) {
  /** The temperature, in mean weights, from which branches start. */
  private static final double STEERING = 0.015;

  private static final int ROUNDS_PER_TEMPERATURE = 20;
  private static final int EVALUATIONS_PER_ROUND = 100;
  private static final int EVALUATIONS_TO_SETTLE = 200;

  /** Arcs times slots. Their flows take 8 bytes each. */
  private static final long MAX_ARC_SLOTS = 8_000_000;

  /**
   * Offers the bound, and shows the prices, at each temperature. Returns nothing if prices would
   * not fit in memory.
   */
  static Optional<RootPrices> find(
      SlotGraph graph, Incumbent incumbent, Consumer<PriceSearch> settled, Countdown countdown) {
    if (!PriceSearch.fits(graph) || countdown.expired()) {
      return Optional.empty();
    }
    long began = System.nanoTime();
    CliqueFinder finder =
        CliqueFinder.fits(graph) && graph.arcSlots() <= MAX_ARC_SLOTS
            ? new CliqueFinder(graph, new Hearing(graph))
            : null;
    PriceSearch search = search(graph, finder);
    ProvedBound best = null;
    PriceSearch.Start start = null;
    while (true) {
      search.settleWithTolls(
          ROUNDS_PER_TEMPERATURE,
          new SoftBoundDescent.Goal(
              EVALUATIONS_PER_ROUND, SoftBoundDescent.FINE, incumbent.target()),
          countdown);
      search.settle(
          new SoftBoundDescent.Goal(
              EVALUATIONS_TO_SETTLE, SoftBoundDescent.FINE, incumbent.target()),
          countdown);
      ProvedBound bound = search.bound();
      best = best == null || bound.value() < best.value() ? bound : best;
      incumbent.offerCertificate(bound.floor(), bound::certificate);
      settled.accept(search);
      boolean cool = search.temperature() <= STEERING * graph.unit;
      if (start == null || start.temperature() > STEERING * graph.unit) {
        start = search.start();
      }
      if (countdown.expired() || (cool && !Branching.isWorthCooling(graph, search, incumbent))) {
        return Optional.of(
            new RootPrices(graph, finder, search, best, start, System.nanoTime() - began));
      }
      search.cool();
    }
  }

  static PriceSearch search(SlotGraph graph, @Nullable CliqueFinder finder) {
    return finder == null ? new PriceSearch(graph) : new PriceSearch(graph, finder);
  }
}
