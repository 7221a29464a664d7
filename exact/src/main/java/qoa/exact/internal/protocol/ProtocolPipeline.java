package qoa.exact.internal.protocol;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tune;
import qoa.exact.internal.prices.CliqueFinder;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.ProvedBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.search.BranchTree;
import qoa.exact.internal.search.Branching;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/**
 * The stages of {@code exact} under protocol interference: a schedule, then prices with tolls, and
 * then turns between more schedules, a branch and bound on those prices, and CP-SAT.
 */
public final class ProtocolPipeline {
  private static final long FIRST_MOVES_PER_NODE = (long) Tune.p("FIRST", 1000);
  private static final double STEERING = Tune.p("STEER", 0.015);

  public static void run(
      Network network,
      int deadline,
      Incumbent incumbent,
      Settings settings,
      Countdown clock,
      boolean useCpSat) {
    Countdown countdown = clock.orWhen(incumbent::closed);
    if (countdown.expired()) return;
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(settings.seed());
    ScheduleSearch schedules = new ScheduleSearch(network, deadline, incumbent, random);
    schedules.run(FIRST_MOVES_PER_NODE * schedules.size(), countdown);
    schedules.run(FIRST_MOVES_PER_NODE * schedules.size(), countdown);
    Tune.log("walk " + incumbent.qoa());
    SlotGraph graph = new SlotGraph(network, deadline);
    PriceSearch prices = new PriceSearch(graph, new CliqueFinder(graph, new Hearing(graph)));
    ProvedBound bound;
    while (true) {
      prices.settleWithTolls(
          (int) Tune.p("RROUNDS", 10),
          new SoftBoundDescent.Goal(
              (int) Tune.p("REVALS", 50), SoftBoundDescent.FINE, incumbent.target()),
          countdown);
      prices.settle(
          new SoftBoundDescent.Goal(200, SoftBoundDescent.FINE, incumbent.target()), countdown);
      bound = prices.bound();
      incumbent.offerCertificate(bound.floor(), bound::certificate);
      Tune.log(
          "T "
              + prices.temperature()
              + " bound "
              + bound.value()
              + " limit "
              + prices.limit()
              + " tolls "
              + bound.tolls().size()
              + "/"
              + prices.start().tolls().size()
              + " evals "
              + prices.evaluations());
      if (countdown.expired() || prices.temperature() <= STEERING * graph.unit) break;
      prices.cool();
    }
    if (Boolean.getBoolean("root")) return;
    BranchTree tree = new BranchTree(graph, incumbent, bound, prices.start());
    Branching branching = new Branching(graph, tree, prices, incumbent);
    int[] nodes = {0};
    while (!countdown.expired() && branching.dive(() -> nodes[0]++, countdown)) {
      schedules.run(FIRST_MOVES_PER_NODE * schedules.size(), countdown);
    }
    Tune.log("nodes " + nodes[0] + " evals " + prices.evaluations());
  }
}
