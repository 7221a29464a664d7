package qoa.exact.internal.lagrangian;

import static qoa.exact.internal.lagrangian.SlicedAdjacency.WIDTH;

import java.util.ArrayList;
import java.util.List;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Dual;
import qoa.exact.internal.base.Wide;

/**
 * The part of a {@link PlainSmoothedDual} in which receivers of one small delay choose a child. In
 * any slot they form a ring: all are equally far from the sinks.
 *
 * <p>Few such choices are made, and a large subtree hangs on each. At the common temperature, the
 * least change in prices would swing whole subtrees, and a descent would crawl. So they are made at
 * a temperature that is higher by about the size of that subtree. The bound stays convex, and still
 * tends to the hard one as it cools.
 */
final class TemperedLayer {
  private static final double LEAST_USES = 1e-9;

  private final SlicedAdjacency slices;
  private final int deadline;
  private final int delay;
  private final double lastHeat;

  /** By place: the senders' weights at this temperature, in even slots and in odd ones. */
  private final long[][] weight;

  /**
   * A receiver's weights for its neighbours, as {@link SlicedAdjacency} lists them, and by place
   * their sum.
   */
  private final float[] odds;

  private final double[] sum;

  private TemperedLayer(SlotGraph graph, SlicedAdjacency slices, int delay, double lastHeat) {
    this.slices = slices;
    this.delay = delay;
    this.lastHeat = lastHeat;
    deadline = graph.deadline;
    weight = new long[2][slices.node.length];
    weight[0][0] = Wide.ZERO;
    weight[1][0] = Wide.ZERO;
    odds = new float[slices.neighbour.length];
    sum = new double[slices.node.length];
  }

  /** The rings from delay 0, of which the first has this heat in its last slot. */
  static List<TemperedLayer> upTo(double heat, SlotGraph graph, SlicedAdjacency slices) {
    List<TemperedLayer> rings = new ArrayList<>();
    for (int delay = 0; delay < Dual.MOST_RINGS && heat > Dual.LEAST_HEAT; delay++) {
      rings.add(new TemperedLayer(graph, slices, delay, heat));
      // Subtrees shrink as their number grows, which is (deadline choose delay + 1) at most.
      heat *= (delay + 2.0) / Math.max(delay + 2, graph.deadline - delay - 1);
    }
    return rings;
  }

  /** The first place of the ring that lies so many hops beyond the receivers of a slot. */
  private int from(int slot, int hops) {
    return slices.from(deadline - slot - 1 - delay + hops);
  }

  /** Its temperature over the common one. Subtrees are smaller in earlier slots. */
  private double heat(int slot) {
    return Math.max(1, lastHeat * (slot + 1) / deadline);
  }

  /** Takes in the weights of those senders in a range of places that its receivers can hear. */
  void publish(int slot, long[] weights, int from, int to) {
    long[] own = weight[slot & 1];
    double root = 1 / heat(slot);
    for (int place = Math.max(from, from(slot, -1)), end = Math.min(to, from(slot, 2));
        place < end;
        place++) {
      own[place] =
          weights[place] == Wide.ZERO ? Wide.ZERO : Wide.exp2(Wide.log2(weights[place]) * root);
    }
  }

  /** Lets its receivers in a range of places choose, which multiplies what they hold. */
  void choose(int slot, long[] held, int from, int to) {
    long[] own = weight[slot & 1];
    int[] neighbour = slices.neighbour;
    double heat = heat(slot);
    for (int place = Math.max(from, from(slot, 0)), last = Math.min(to, from(slot, 1));
        place < last;
        place++) {
      int first = slices.firstAround(place);
      int end = slices.endAround(place);
      long largest = Wide.ONE;
      for (int at = first; at < end; at += WIDTH) {
        largest += Wide.atLeastNothing(own[neighbour[at]] - largest);
      }
      long scale = Wide.exponent(largest);
      double total = Wide.toDouble(Wide.atLeastNothing(Wide.ONE - scale));
      for (int at = first; at < end; at += WIDTH) {
        long scaled = own[neighbour[at]] - scale;
        double each = Wide.toDouble(scaled & ~((scaled - Wide.NEGLIGIBLE) >> 63));
        odds[at] = (float) each;
        total += each;
      }
      sum[place] = total;
      held[place] = Wide.times(held[place], Wide.exp2(heat * Wide.log2(Wide.of(total) + scale)));
    }
  }

  /** Adds to each sender's flow in a slot what it gets from the uses of these receivers. */
  void spread(int slot, double[] uses, double[] flow) {
    int[] neighbour = slices.neighbour;
    for (int place = from(slot, 0), last = from(slot, 1); place < last; place++) {
      if (uses[place] > LEAST_USES) {
        double share = uses[place] / sum[place];
        for (int at = slices.firstAround(place), end = slices.endAround(place);
            at < end;
            at += WIDTH) {
          flow[neighbour[at]] += share * odds[at];
        }
      }
    }
  }
}
