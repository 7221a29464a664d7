package qoa.exact.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.SendFilter;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.models.CpSatRun;
import qoa.exact.internal.models.SlotModel;
import qoa.exact.internal.prices.ProvedBound;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.instances.Schedule;

/**
 * CP-SAT's part in {@code exact}: the model that reduced costs leave, warm-started from the best
 * schedule. It is solved only while that is small.
 */
public final class CpSatStage {
  /** The most sends in a model that is optimised with the LP, and in one that is only decided. */
  private static final int MAX_WHOLE = 30_000;

  private static final int MAX_DECIDED = 200_000;
  private static final int MAX_LEFT_OUT = 30;

  private final SlotGraph graph;
  private final ProvedBound prices;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;

  public CpSatStage(
      SlotGraph graph, ProvedBound prices, Incumbent incumbent, UniformRandomProvider random) {
    this.graph = graph;
    this.prices = prices;
    this.incumbent = incumbent;
    this.random = random;
  }

  /** Clause learning settles a narrow gap well, but only where few sources may be left out. */
  boolean worthDeciding() {
    int bound = incumbent.result().bound();
    return bound - incumbent.target() <= 1
        && graph.network.weightWithin(graph.deadline) - bound <= MAX_LEFT_OUT * graph.unit;
  }

  /** Asks whether the bound can be reached, and lowers it if not. */
  public void decide(Countdown countdown) {
    int target = incumbent.result().bound();
    SendFilter filter = prices.sendsThatCanReach(target);
    if (count(filter) <= MAX_DECIDED) {
      new CpSatRun(new SlotModel(graph, filter))
          .decide(
              target,
              random.nextLong(),
              countdown,
              incumbent::offer,
              bound -> incumbent.offerBound(bound, Proof.CPSAT));
    }
  }

  /** Tries for a proof, and says whether the model was small enough to try. */
  public boolean solveWhole(Countdown countdown) {
    int target = incumbent.target();
    Schedule start = graph.fromNetwork(incumbent.result().schedule());
    SendFilter filter = orIn(start, prices.sendsThatCanReach(target));
    if (count(filter) * graph.usableChannels() > MAX_WHOLE) {
      return false;
    }
    SlotModel slots = new SlotModel(graph, filter);
    if (!prices.tolls().isEmpty()) {
      slots.addCliques(prices.tolls());
    }
    CpSatRun run = new CpSatRun(slots);
    run.hint(start);
    // The model has every schedule that reaches the target, but may lack those under it. The run
    // has held its bound against those that it does have.
    run.solve(
        1,
        random.nextLong(),
        countdown,
        incumbent::offer,
        bound -> incumbent.offerBound(Math.max(bound, target - 1), Proof.CPSAT));
    return true;
  }

  private static SendFilter orIn(Schedule start, SendFilter filter) {
    return (child, parent, slot) ->
        filter.keeps(child, parent, slot)
            || (start.parent(child) == parent && start.waitingTime(child) == slot);
  }

  private long count(SendFilter filter) {
    long sends = 0;
    for (int parent = 0; parent < graph.size && sends <= MAX_DECIDED; parent++) {
      for (int arc = graph.first[parent]; arc < graph.first[parent + 1]; arc++) {
        for (int slot = 0; slot < graph.latest[parent]; slot++) {
          sends += filter.keeps(graph.neighbour[arc], parent, slot) ? 1 : 0;
        }
      }
    }
    return sends;
  }
}
