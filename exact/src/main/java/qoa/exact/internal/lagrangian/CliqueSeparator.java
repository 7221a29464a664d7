package qoa.exact.internal.lagrangian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.CliqueInequality;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Cuts;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.instances.Clique;

/**
 * Separates clique inequalities: finds the cliques of transmissions that the random tree of a
 * {@link SmoothedDual} overfills. Threads may share an instance.
 *
 * <p>From each busy transmission it grows a clique among the others that carry flow, by the rule
 * GWMIN2 (Sakai, Togasaki and Yamazaki, 2003), and then adds any transmission that still fits.
 */
public final class CliqueSeparator {

  private final SlotGraph graph;
  private final Hearing hearing;
  private final int[] receiver;
  private final ConflictGraph all;
  private final Map<BitSet, CliqueInequality> known = new HashMap<>();
  private int transmissions;

  public CliqueSeparator(SlotGraph graph, Hearing hearing) {
    this.graph = graph;
    this.hearing = hearing;
    receiver = new int[graph.neighbour.length];
    for (int node = 0; node < graph.size; node++) {
      Arrays.fill(receiver, graph.first[node], graph.first[node + 1], node);
    }
    all =
        new ConflictGraph(
            graph,
            hearing,
            receiver,
            IntStream.range(0, receiver.length).toArray(),
            receiver.length);
  }

  public static boolean fits(SlotGraph graph) {
    return (long) graph.size * graph.neighbour.length <= Cuts.MAX_BITS;
  }

  /** Cliques that hold more flow in a slot than there are channels. */
  List<CliqueInequality> overfull(int slot, double[] flow, Budget budget) {
    int[] byFlow = byFlow(flow);
    double[] ranked = new double[byFlow.length];
    int count = 0;
    for (; count < byFlow.length && flow[byFlow[count]] >= Cuts.LEAST_FLOW; count++) {
      ranked[count] = flow[byFlow[count]];
    }
    ConflictGraph busy = new ConflictGraph(graph, hearing, receiver, byFlow, count);
    budget.spend(Ticks.SEPARATION_ARC * flow.length);
    double full = graph.network.interference().channels();
    List<CliqueInequality> found = new ArrayList<>();
    // An arc that is in a new clique starts no other.
    boolean[] covered = new boolean[count];
    for (int seed = 0;
        seed < count && ranked[seed] >= Cuts.LEAST_SEED && !budget.expired();
        seed++) {
      if (!covered[seed]) {
        int[] core = grow(seed, busy, count, ranked);
        budget.spend(Ticks.CLIQUE_ARC * count);
        double held = 0;
        for (int at = 0; at < core.length; at++) {
          covered[core[at]] = true;
          held += ranked[core[at]];
          core[at] = byFlow[core[at]];
        }
        if (held > Cuts.LEAST_EXCESS * full) {
          named(lift(core, byFlow, flow.length))
              .ifPresent(same -> found.add(new CliqueInequality(slot, same.arcs(), same.clique())));
        }
      }
    }
    return found;
  }

  /** The arcs that have any flow, the busiest first. */
  private static int[] byFlow(double[] flow) {
    long[] keys = new long[flow.length];
    int count = 0;
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0) {
        keys[count++] = (long) -Float.floatToIntBits((float) flow[arc]) << 32 | arc;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] arcs = new int[count];
    for (int rank = 0; rank < count; rank++) {
      arcs[rank] = (int) keys[rank];
    }
    return arcs;
  }

  /** Each step takes the rival with the most flow for the flow that it shuts out. */
  private static int[] grow(int seed, ConflictGraph busy, int count, double[] flow) {
    long[] open = ConflictGraph.first(count);
    int[] core = new int[count];
    int size = 0;
    for (int best = seed; best >= 0; ) {
      core[size++] = best;
      busy.keepRivals(open, best);
      best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int next = ConflictGraph.next(open, 0), seen = 0;
          next >= 0 && seen < Cuts.MAX_RIVALS && least > 0;
          next = ConflictGraph.next(open, next + 1), seen++) {
        double shutOut = busy.sumApart(open, next, flow) / flow[next];
        if (shutOut < least) {
          least = shutOut;
          best = next;
        }
      }
    }
    return Arrays.copyOf(core, size);
  }

  /** A clique that holds the core, and to which none of the first so many arcs can be added. */
  private BitSet lift(int[] core, int[] byFlow, int usable) {
    BitSet arcs = new BitSet();
    long[] open = ConflictGraph.first(usable);
    for (int[] preferred : List.of(core, byFlow)) {
      for (int arc : preferred) {
        if (ConflictGraph.has(open, arc)) {
          arcs.set(arc);
          all.keepRivals(open, arc);
        }
      }
    }
    for (int arc = ConflictGraph.next(open, 0); arc >= 0; arc = ConflictGraph.next(open, arc)) {
      arcs.set(arc);
      all.keepRivals(open, arc);
    }
    return arcs;
  }

  /** Equal cliques share their arrays, so that a certificate lists each once. */
  private synchronized Optional<CliqueInequality> named(BitSet set) {
    if (!known.containsKey(set) && transmissions < Cuts.MAX_TRANSMISSIONS) {
      int[] arcs = set.stream().toArray();
      transmissions += arcs.length;
      known.put(
          set,
          new CliqueInequality(
              0,
              arcs,
              new Clique(
                  Arrays.stream(arcs).map(arc -> graph.original[graph.neighbour[arc]]).toArray(),
                  Arrays.stream(arcs).map(arc -> graph.original[receiver[arc]]).toArray())));
    }
    return Optional.ofNullable(known.get(set));
  }
}
