package qoa.exact;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.heuristic.Countdown;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * The first steps of {@code guided} and {@code exact}: a matching with no prices, then prices that
 * are cool enough to steer by, with a matching and a bound at each temperature.
 *
 * @param pricing where the cooling stopped; it is for one thread
 * @param bound the best bound so far
 */
@SuppressWarnings("ArrayRecordComponent") // never written or compared
record GuidedStart(
    SlotGraph graph, Pricing pricing, PricedBound bound, Pricing.Start start, double[][] guidance) {

  /**
   * Returns nothing if the question is settled, the time is up, or prices would not fit in memory.
   */
  static Optional<GuidedStart> run(
      Network network, int deadline, Incumbent incumbent, Countdown clock) {
    Countdown countdown = clock.orWhen(incumbent::closed);
    if (countdown.expired()) {
      return Optional.empty();
    }
    SlotGraph graph = new SlotGraph(network, deadline);
    incumbent.offerTree(
        graph.toNetwork(SlotMatching.build(graph, SlotMatching.byDepth(graph), countdown)),
        countdown);
    if (countdown.expired() || !Pricing.fits(graph)) {
      return Optional.empty();
    }
    Pricing pricing = new Pricing(graph);
    // In a large network, colder prices cost more time to keep settled than they give back.
    double steering = graph.size > 2_000 ? 0.03 : 0.015;
    // Prices that are still far from their best must leave time to use them.
    Countdown share = countdown.atMost(0.6 * countdown.secondsLeft());
    while (true) {
      GuidedStart start = settle(graph, pricing, incumbent, share, countdown);
      if (countdown.expired()) {
        return Optional.empty();
      }
      if (pricing.temperature() <= steering || share.expired()) {
        return Optional.of(start);
      }
      pricing.cool();
    }
  }

  private static GuidedStart settle(
      SlotGraph graph, Pricing pricing, Incumbent incumbent, Countdown share, Countdown countdown) {
    pricing.settle(new PriceDescent.Goal(3_000, 3e-3, incumbent.target()), share);
    GuidedStart start =
        new GuidedStart(graph, pricing, pricing.bound(), pricing.start(), pricing.guidance());
    incumbent.offerCertificate(start.bound.floor(), start.bound::certificate);
    incumbent.offer(graph.toNetwork(start.match(countdown)));
    return start;
  }

  /** The same, at half the temperature. */
  GuidedStart cooler(Incumbent incumbent, Countdown countdown) {
    pricing.cool();
    GuidedStart next = settle(graph, pricing, incumbent, countdown, countdown);
    return new GuidedStart(
        graph, pricing, next.bound.value() < bound.value() ? next.bound : bound, start, guidance);
  }

  private Schedule match(Countdown countdown) {
    return SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
  }

  /** Anneals from the best schedule. */
  void anneal(long budget, Incumbent incumbent, UniformRandomProvider random, Countdown countdown) {
    new Annealing(graph, graph.fromNetwork(incumbent.result().schedule()), guidance, random)
        .run(budget, incumbent, countdown);
  }
}
