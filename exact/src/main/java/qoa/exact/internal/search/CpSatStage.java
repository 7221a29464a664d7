package qoa.exact.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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
 * schedule. It is solved whole while that is small, and else one neighbourhood at a time.
 */
public final class CpSatStage {
  /** The most sends in a model that is optimised with the LP, and in one that is only decided. */
  private static final int MAX_WHOLE = 30_000;

  private static final int MAX_DECIDED = 200_000;
  private static final int MAX_LEFT_OUT = 30;
  private static final double SECONDS_PER_NEIGHBOURHOOD = 1;

  /** The nodes that a neighbourhood frees: at first, at least, and the factors that adapt them. */
  private static final int FIRST_FREE = 60;

  private static final int LEAST_FREE = 10;
  private static final double SHRINK = 0.8;
  private static final double GROW = 1.2;

  private final SlotGraph graph;
  private final ProvedBound prices;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private double freeNodes = FIRST_FREE;

  public CpSatStage(
      SlotGraph graph, ProvedBound prices, Incumbent incumbent, UniformRandomProvider random) {
    this.graph = graph;
    this.prices = prices;
    this.incumbent = incumbent;
    this.random = random;
  }

  void solveNeighbourhoods(Countdown countdown) {
    while (countdown.secondsLeft() > SECONDS_PER_NEIGHBOURHOOD / 2) {
      solveNeighbourhood(countdown.atMost(SECONDS_PER_NEIGHBOURHOOD));
    }
  }

  /** Clause learning settles a narrow gap well, but only where few sources may be left out. */
  boolean worthDeciding() {
    int bound = incumbent.result().bound();
    return bound - incumbent.target() <= graph.step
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
    // The model has every schedule that reaches the target, but may lack those under it.
    run.solve(
        1,
        random.nextLong(),
        countdown,
        incumbent::offer,
        bound -> incumbent.offerBound(Math.max(bound, target - graph.step), Proof.CPSAT));
    return true;
  }

  /**
   * Frees the nodes around a source that is left out, and their ancestors. The others keep their
   * slots, and may only change to a freed parent. The size adapts so that about half are solved.
   */
  public void solveNeighbourhood(Countdown countdown) {
    Schedule start = graph.fromNetwork(incumbent.result().schedule());
    BitSet free = neighbourhood(start);
    SendFilter useful = prices.sendsThatCanReach(incumbent.qoa() + graph.step);
    SendFilter filter =
        (child, parent, slot) ->
            useful.keeps(child, parent, slot)
                && (free.get(child)
                    ? free.get(parent) || start.waitingTime(parent) > slot
                    : free.get(parent) && start.waitingTime(child) == slot);
    CpSatRun run = new CpSatRun(new SlotModel(graph, orIn(start, filter)));
    IntStream.range(graph.sinks, graph.size)
        .filter(node -> start.participates(node) && !free.get(node))
        .forEach(run::require);
    run.hint(start);
    run.solve(1, random.nextLong(), countdown, incumbent::offer, bound -> {});
    freeNodes =
        Math.max(
            LEAST_FREE, Math.min(graph.size, freeNodes * (countdown.expired() ? SHRINK : GROW)));
  }

  private BitSet neighbourhood(Schedule start) {
    int[] missed =
        IntStream.range(graph.sinks, graph.size)
            .filter(
                node -> graph.worth[node] > 0 && !start.participates(node) && touches(start, node))
            .toArray();
    List<Integer> queue =
        new ArrayList<>(
            List.of(
                missed.length == 0
                    ? random.nextInt(graph.size)
                    : missed[random.nextInt(missed.length)]));
    BitSet free = new BitSet();
    BitSet queued = new BitSet();
    for (int head = 0; head < queue.size() && head < freeNodes; head++) {
      int node = queue.get(head);
      for (int above = node;
          above != Schedule.NONE && !free.get(above);
          above = start.parent(above)) {
        free.set(above);
      }
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        if (!queued.get(graph.neighbour[arc])) {
          queued.set(graph.neighbour[arc]);
          queue.add(graph.neighbour[arc]);
        }
      }
    }
    return free;
  }

  private boolean touches(Schedule start, int node) {
    return Arrays.stream(graph.neighbour, graph.first[node], graph.first[node + 1])
        .anyMatch(start::participates);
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
