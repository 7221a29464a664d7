package qoa.exact.internal.search;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Team;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.ProvedBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.prices.Windows;
import qoa.heuristic.Countdown;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * The first steps of {@code guided} and {@code exact}: a matching with no prices, then prices that
 * are cool enough to steer by, with a matching and a bound at each temperature.
 *
 * @param priceSearch where the cooling stopped; it is for one thread
 * @param bound the best bound so far
 */
@SuppressWarnings("ArrayRecordComponent") // never written or compared
public record GuidedStart(
    SlotGraph graph,
    PriceSearch priceSearch,
    ProvedBound bound,
    PriceSearch.Start start,
    double[][] guidance) {

  /** The temperature at which prices steer the search. */
  private static final double STEERING = 0.015;

  /** In a large network, colder prices cost more time to keep settled than they give back. */
  private static final double STEERING_WHEN_LARGE = 0.03;

  private static final int LARGE = 2_000;

  /** Prices that are still far from their best must leave time to use them. */
  private static final double SHARE_OF_TIME = 0.6;

  private static final int EVALUATIONS_PER_TEMPERATURE = 3_000;

  /** The evaluations of one rounding, at most. */
  static final int ROUNDING = 6_000;

  /**
   * Full cooling ends at this temperature, or once it could lower the bound by no more than this.
   */
  private static final double COLDEST = 1e-4;

  private static final double LEAST_PROMISE = 0.1;

  /** In a large network, it also ends once that is no more than this share of the bound. */
  private static final double LEAST_SHARE_PROMISED = 5e-4;

  /**
   * Returns nothing if the question is settled, the time is up, or prices would not fit in memory.
   */
  public static Optional<GuidedStart> run(
      Network network, int deadline, Incumbent incumbent, Team team, Countdown clock) {
    Countdown countdown = clock.orWhen(incumbent::closed);
    if (countdown.expired()) {
      return Optional.empty();
    }
    SlotGraph graph = new SlotGraph(network, deadline);
    incumbent.offerTree(
        graph.toNetwork(SlotMatching.build(graph, SlotMatching.byDepth(graph), countdown)),
        countdown);
    if (countdown.expired() || !PriceSearch.fits(graph)) {
      return Optional.empty();
    }
    PriceSearch priceSearch = new PriceSearch(graph, team);
    double steering = graph.unit * (graph.size > LARGE ? STEERING_WHEN_LARGE : STEERING);
    Countdown share = countdown.atMost(SHARE_OF_TIME * countdown.secondsLeft());
    while (true) {
      GuidedStart start = settle(graph, priceSearch, incumbent, share, countdown);
      if (countdown.expired()) {
        return Optional.empty();
      }
      if (priceSearch.temperature() <= steering || share.expired()) {
        return Optional.of(start);
      }
      priceSearch.cool();
    }
  }

  private static GuidedStart settle(
      SlotGraph graph,
      PriceSearch priceSearch,
      Incumbent incumbent,
      Countdown share,
      Countdown countdown) {
    do {
      priceSearch.settle(
          new SoftBoundDescent.Goal(
              EVALUATIONS_PER_TEMPERATURE, SoftBoundDescent.ROUGH, incumbent.target()),
          share);
    } while (!share.expired() && priceSearch.widenIfTooNarrow());
    GuidedStart start =
        new GuidedStart(
            graph, priceSearch, priceSearch.bound(), priceSearch.start(), priceSearch.guidance());
    incumbent.offerCertificate(start.bound.floor(), start.bound::certificate);
    incumbent.offer(graph.toNetwork(start.match(countdown)));
    return start;
  }

  /** Cools the prices of the whole problem for as long as that can lower the bound by much. */
  ProvedBound coolFully(Incumbent incumbent, Countdown share) {
    GuidedStart cooled = this;
    while (!share.expired()
        && priceSearch.temperature() > COLDEST
        && cooled.bound.value() - priceSearch.limit()
            > Math.max(
                LEAST_PROMISE,
                PriceSearch.isLarge(graph) ? LEAST_SHARE_PROMISED * priceSearch.limit() : 0)) {
      cooled = cooled.cooler(incumbent, share);
    }
    return cooled.bound;
  }

  /** The same, at half the temperature. */
  private GuidedStart cooler(Incumbent incumbent, Countdown countdown) {
    priceSearch.cool();
    GuidedStart next = settle(graph, priceSearch, incumbent, countdown, countdown);
    return new GuidedStart(
        graph,
        priceSearch,
        next.bound.value() < bound.value() ? next.bound : bound,
        start,
        guidance);
  }

  private Schedule match(Countdown countdown) {
    return SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
  }

  /** Rounds the prices once, with no noise. That moves the price search which it is given. */
  public void round(PriceSearch used, Incumbent incumbent, Countdown countdown) {
    new Rounding(graph, used, incumbent, start, new Windows(graph), node -> 1)
        .run(graph.deadline, ROUNDING, 0, countdown);
  }

  /** Anneals from the best schedule. */
  public void anneal(
      long budget, Incumbent incumbent, UniformRandomProvider random, Countdown countdown) {
    new Annealing(graph, graph.fromNetwork(incumbent.result().schedule()), guidance, random)
        .run(budget, incumbent, countdown);
  }
}
