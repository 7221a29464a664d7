package qoa.exact.internal.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.exact.internal.base.Hearing;
import qoa.exact.internal.base.SlotClique;
import qoa.exact.internal.base.SlotGraph;
import qoa.heuristic.Countdown;
import qoa.instances.Clique;

/**
 * Finds the cliques of transmissions that the random tree of a {@link SoftBound} overfills. Threads
 * may share an instance.
 *
 * <p>From each busy transmission it grows a clique among the others that carry flow, by the rule
 * GWMIN2 (Sakai, Togasaki and Yamazaki, 2003), and then adds any transmission that still fits.
 */
public final class CliqueFinder {
  /** Nodes times arcs. The two tables take a quarter of that in bytes. */
  private static final long MAX_BITS = 400_000_000;

  /** The transmissions in all cliques, which limits memory and the size of a certificate. */
  private static final int MAX_TRANSMISSIONS = 8_000_000;

  /** The flows from which an arc is a rival for a clique, and starts one. */
  private static final double LEAST_FLOW = 0.003;

  private static final double LEAST_SEED = 0.02;

  /** A clique is overfull with so many times the flow that it may hold. */
  private static final double LEAST_EXCESS = 1.03;

  /** Growing a clique takes the square of this. */
  private static final int MAX_RIVALS = 150;

  /** An arc that is in so many new cliques starts no other. */
  private static final int COVER = 2;

  private final SlotGraph graph;
  private final int[] receiver;

  /** For each node, the arcs whose sender is it or is heard by it, and likewise by receiver. */
  private final BitSet[] sentNear;

  private final BitSet[] receivedNear;
  private final Map<BitSet, SlotClique> known = new HashMap<>();
  private int transmissions;

  public CliqueFinder(SlotGraph graph, Hearing hearing) {
    this.graph = graph;
    receiver = new int[graph.neighbour.length];
    sentNear = Stream.generate(BitSet::new).limit(graph.size).toArray(BitSet[]::new);
    receivedNear = Stream.generate(BitSet::new).limit(graph.size).toArray(BitSet[]::new);
    for (int node = 0; node < graph.size; node++) {
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        receiver[arc] = node;
        if (graph.neighbour[arc] >= graph.sinks) {
          mark(sentNear, hearing, graph.neighbour[arc], arc);
          mark(receivedNear, hearing, node, arc);
        }
      }
    }
  }

  public static boolean fits(SlotGraph graph) {
    return (long) graph.size * graph.neighbour.length <= MAX_BITS;
  }

  private static void mark(BitSet[] near, Hearing hearing, int node, int arc) {
    near[node].set(arc);
    for (int at = hearing.first[node]; at < hearing.first[node + 1]; at++) {
      near[hearing.heard[at]].set(arc);
    }
  }

  /** Also true of an arc and itself. */
  private boolean clash(int arc, int other) {
    return sentNear[receiver[arc]].get(other) || receivedNear[graph.neighbour[arc]].get(other);
  }

  private BitSet clashesOf(int arc) {
    BitSet clashes = (BitSet) sentNear[receiver[arc]].clone();
    clashes.or(receivedNear[graph.neighbour[arc]]);
    return clashes;
  }

  /** Cliques that hold more flow in a slot than there are channels. */
  List<SlotClique> overfull(int slot, double[] flow, Countdown countdown) {
    int[] byFlow =
        IntStream.range(0, flow.length)
            .filter(arc -> flow[arc] > 0)
            .mapToLong(arc -> (long) -Float.floatToIntBits((float) flow[arc]) << 32 | arc)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    List<SlotClique> found = new ArrayList<>();
    int[] covered = new int[flow.length];
    for (int rank = 0;
        rank < byFlow.length && flow[byFlow[rank]] >= LEAST_SEED && !countdown.expired();
        rank++) {
      if (covered[byFlow[rank]] < COVER) {
        int[] core = grow(byFlow[rank], byFlow, flow);
        Arrays.stream(core).forEach(arc -> covered[arc]++);
        BitSet arcs = lift(core, byFlow, flow.length);
        if (arcs.stream().mapToDouble(arc -> flow[arc]).sum()
            > LEAST_EXCESS * graph.network.interference().channels()) {
          named(arcs)
              .ifPresent(same -> found.add(new SlotClique(slot, same.arcs(), same.clique())));
        }
      }
    }
    return found;
  }

  /** Each step takes the rival with the most flow for the flow that it shuts out. */
  private int[] grow(int seed, int[] byFlow, double[] flow) {
    int[] rivals = new int[MAX_RIVALS];
    int count = 0;
    for (int rank = 0;
        rank < byFlow.length && count < MAX_RIVALS && flow[byFlow[rank]] >= LEAST_FLOW;
        rank++) {
      if (byFlow[rank] != seed && clash(seed, byFlow[rank])) {
        rivals[count++] = byFlow[rank];
      }
    }
    BitSet[] apart = Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
    double[] shutOut = new double[count];
    for (int one = 0; one < count; one++) {
      for (int two = 0; two < one; two++) {
        if (!clash(rivals[one], rivals[two])) {
          apart[one].set(two);
          apart[two].set(one);
          shutOut[one] += flow[rivals[two]];
          shutOut[two] += flow[rivals[one]];
        }
      }
    }
    IntStream.Builder core = IntStream.builder().add(seed);
    BitSet open = new BitSet();
    open.set(0, count);
    while (!open.isEmpty()) {
      int best = open.nextSetBit(0);
      for (int next = best; next >= 0; next = open.nextSetBit(next + 1)) {
        best =
            shutOut[next] * flow[rivals[best]] < shutOut[best] * flow[rivals[next]] ? next : best;
      }
      core.add(rivals[best]);
      open.clear(best);
      apart[best].and(open);
      open.andNot(apart[best]);
      for (int gone = apart[best].nextSetBit(0);
          gone >= 0;
          gone = apart[best].nextSetBit(gone + 1)) {
        for (int next = apart[gone].nextSetBit(0);
            next >= 0;
            next = apart[gone].nextSetBit(next + 1)) {
          shutOut[next] -= flow[rivals[gone]];
        }
      }
    }
    return core.build().toArray();
  }

  /** A clique that holds the core, and to which none of the first so many arcs can be added. */
  private BitSet lift(int[] core, int[] byFlow, int usable) {
    BitSet arcs = new BitSet();
    BitSet open = clashesOf(core[0]).get(0, usable);
    IntConsumer add =
        arc -> {
          if (open.get(arc)) {
            arcs.set(arc);
            open.and(clashesOf(arc));
            open.clear(arc);
          }
        };
    Arrays.stream(core).forEach(add);
    Arrays.stream(byFlow).forEach(add);
    while (!open.isEmpty()) {
      add.accept(open.nextSetBit(0));
    }
    return arcs;
  }

  /** Equal cliques share their arrays, so that a certificate lists each once. */
  private synchronized Optional<SlotClique> named(BitSet set) {
    if (!known.containsKey(set) && transmissions < MAX_TRANSMISSIONS) {
      int[] arcs = set.stream().toArray();
      transmissions += arcs.length;
      known.put(
          set,
          new SlotClique(
              0,
              arcs,
              new Clique(
                  Arrays.stream(arcs).map(arc -> graph.original[graph.neighbour[arc]]).toArray(),
                  Arrays.stream(arcs).map(arc -> graph.original[receiver[arc]]).toArray())));
    }
    return Optional.ofNullable(known.get(set));
  }
}
