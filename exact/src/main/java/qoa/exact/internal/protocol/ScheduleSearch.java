package qoa.exact.internal.protocol;

import static qoa.instances.Schedule.NONE;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.SlotMatching;
import qoa.heuristic.Countdown;
import qoa.instances.Network;
import qoa.instances.Schedule;

/**
 * One thread's search for schedules under protocol interference: greedy starts, each improved by a
 * {@link Walk}. It needs no native library.
 */
public final class ScheduleSearch {
  /** Slots times channels times nodes. An {@link Air} of this size takes 200 MB. */
  private static final int MAX_CELLS = 16_000_000;

  /** More channels only slow the search, since few transmissions are near any one. */
  private static final int MAX_CHANNELS = 16;

  /** The most that chance adds to a node's priority in a start. */
  private static final double NOISE = 1.5;

  /**
   * One in so many runs starts from the best schedule. The others go by prices, or else by depth.
   */
  private static final int STARTS_IN_TURN = 3;

  /** Lets a node on which nothing hangs still count by how likely it is, in mean weights. */
  private static final double LEAST_REACH = 0.3;

  private final SlotGraph graph;
  private final Air air;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;

  /** The last slots, which are left empty where all of them would not fit in memory. */
  private final int unused;

  private final SlotMatching.Priority byDepth;
  private volatile double @Nullable [][] steering;
  private int runs;

  public ScheduleSearch(
      Network network, int deadline, Incumbent incumbent, UniformRandomProvider random) {
    this.incumbent = incumbent;
    this.random = random;
    long inReach =
        IntStream.range(0, network.size()).filter(node -> network.hops(node) <= deadline).count();
    int slots = (int) Math.min(deadline, MAX_CELLS / inReach);
    unused = deadline - slots;
    graph = new SlotGraph(network, slots);
    int channels =
        Math.min(
            network.interference().channels(),
            Math.min(MAX_CHANNELS, MAX_CELLS / Math.max(1, slots * graph.size)));
    byDepth = SlotMatching.byDepth(graph);
    air = new Air(graph, new Hearing(graph), channels);
  }

  /** The number of nodes that it works on. */
  public int size() {
    return graph.size;
  }

  /**
   * Lets later starts follow the random tree of some prices, which are for this deadline. Any
   * thread may call it.
   */
  void steerBy(PriceSearch prices) {
    if (unused == 0) {
      double[][] likely = graph.table();
      for (int slot = 0; slot < likely.length; slot++) {
        for (int node = graph.sinks; node < likely[slot].length; node++) {
          likely[slot][node] =
              prices.flow(node, slot) * (prices.reach(node, slot) + LEAST_REACH * graph.unit);
        }
      }
      steering = likely;
    }
  }

  /** Walks for so many moves, from a new start or from the best schedule. */
  public void run(long moves, Countdown countdown) {
    if (++runs % STARTS_IN_TURN == 2) {
      air.load(graph.fromNetwork(incumbent.result().schedule().shifted(-unused)));
    } else {
      double[] noise = runs == 1 ? new double[graph.size] : random.doubles(graph.size).toArray();
      double[][] likely = steering;
      fill(
          likely != null
              ? (node, slot) -> likely[slot][node] * (1 + noise[node])
              : (node, slot) -> byDepth.of(node, slot) + NOISE * noise[node],
          countdown);
    }
    new Walk(graph, air, random, incumbent.qoa(), this::offer)
        .run(moves, incumbent.wantsAll(), countdown);
  }

  /** Fills the slots from the last down. */
  private void fill(SlotMatching.Priority priority, Countdown countdown) {
    air.clear();
    for (int slot = graph.deadline - 1; slot >= 0 && !countdown.expired(); slot--) {
      fill(slot, priority);
    }
    offer(air.schedule());
  }

  private void fill(int slot, SlotMatching.Priority priority) {
    int[] ranked =
        IntStream.range(graph.sinks, graph.senders(slot))
            .filter(
                node ->
                    air.slot[node] == NONE
                        && (slot > 0 || graph.worth[node] > 0)
                        && air.hasRoom(node, slot, 0))
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -priority.of(node, slot)))
            .mapToInt(node -> node)
            .toArray();
    for (int node : ranked) {
      for (int on = 0; on < air.channels && air.slot[node] == NONE; on++) {
        if (air.hasRoom(node, slot, on)) {
          air.moveIfNoneIsOrphaned(node, slot, on);
        }
      }
    }
  }

  private void offer(Schedule local) {
    incumbent.offer(graph.toNetwork(local).shifted(unused));
  }
}
