package qoa.exact.internal.lagrangian;

import static qoa.exact.internal.lagrangian.SlicedAdjacency.WIDTH;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.Series;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.SpinPool;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.exact.internal.base.Wide;

/**
 * The {@link SmoothedDual} with prices on nodes alone. It works on the weights e^(gain /
 * temperature), as {@link Wide} numbers, in which a soft maximum is a sum and V a product. So a
 * slot needs no exponential and no logarithm, and both passes only gather from neighbours, which
 * lets threads share each slot. The result is the same for any number of threads.
 *
 * <p>A node's <em>delay</em> is how much less it waits than its distance allows. No child has less
 * delay than its parent, and in a large network only small delays matter. So the random tree may be
 * held to a <em>band</em> of delays. The least delays may be {@link TemperedLayer}s.
 */
final class PlainSmoothedDual implements SmoothedDual {
  /** Weights are also kept as doubles: 0 if negligible, and this at most. */
  private static final long HUGE = Wide.ONE + 900 * Wide.OCTAVE;

  /** A receiver whose sum reaches this may have a weight that was cut, and adds up wide numbers. */
  private static final double HUGE_SUM = 0x1p900;

  private static final double LEAST_USES = 1e-9;

  private final SlotGraph graph;
  private final SlicedAdjacency slices;
  private final SpinPool pool;

  /** By delay, from 0. */
  private final TemperedLayer[] hot;

  /** By slot and place: the weight of a sender, which is 0 outside its domain. */
  private final long[][] weight;

  private final double[][] plainWeight;

  /** By slot and place: 1 plus the plain weights that a receiver chooses among. */
  private final double[][] sum;

  /** By slot and place: a receiver's uses over that sum; 0 if the sum is huge. */
  private final double[][] share;

  private final double[][] flow;

  /** By place: the weight in the slot at hand, whatever the domain; and the domain. */
  private final long[] held;

  private final int[] low;
  private final int[] high;
  private final double[] usesByPlace;

  /** The receivers of the slot at hand whose sums are huge. */
  private final int[] huge;

  private final AtomicInteger hugeCount = new AtomicInteger();

  /** By place: the flow that comes from those, and from tempered layer. */
  private final double[] scattered;

  private final double[] uses;
  private @Nullable Domains domains;
  private int band;
  private double ticks;
  private double fromBits;

  /** The hottest choice is made at so many times the temperature. */
  PlainSmoothedDual(SlotGraph graph, int band, double heat, SpinPool pool) {
    this.graph = graph;
    this.band = band;
    this.pool = pool;
    slices = new SlicedAdjacency(graph);
    hot = TemperedLayer.upTo(heat, graph, slices).toArray(TemperedLayer[]::new);
    weight = new long[graph.deadline + 1][];
    plainWeight = new double[graph.deadline + 1][];
    sum = new double[graph.deadline][];
    share = new double[graph.deadline][];
    flow = new double[graph.deadline][];
    for (int slot = 0; slot <= graph.deadline; slot++) {
      weight[slot] = new long[end(slot)];
      Arrays.fill(weight[slot], Wide.ZERO);
      plainWeight[slot] = new double[end(slot)];
      if (slot < graph.deadline) {
        sum[slot] = new double[end(slot + 1)];
        share[slot] = new double[end(slot - 1)];
        flow[slot] = new double[end(slot)];
      }
    }
    held = new long[slices.node.length];
    low = new int[held.length];
    high = new int[held.length];
    Arrays.fill(high, -1);
    usesByPlace = new double[held.length];
    huge = new int[held.length];
    scattered = new double[held.length];
    uses = new double[graph.size];
    widen(band);
  }

  /** The first place of a node that may wait so many slots, within the band. */
  private int start(int slot) {
    return slices.from(graph.deadline - slot - band);
  }

  private int end(int slot) {
    return slices.from(graph.deadline - slot + 1);
  }

  /** The first place of a receiver that is in a tempered layer in this slot. */
  private int firstHot(int slot) {
    return end(slot + 1 + hot.length);
  }

  /** Allows delays up to a larger number. */
  void widen(int wider) {
    band = Math.max(band, wider);
    ticks = Ticks.DUAL_NODE * graph.size;
    for (int slot = 0; slot <= graph.deadline; slot++) {
      ticks +=
          Ticks.DUAL_ARC * (slices.first[end(slot) / WIDTH] - slices.first[start(slot) / WIDTH])
              + Ticks.DUAL_NODE * (end(slot) - start(slot));
    }
  }

  @Override
  public double ticks() {
    return ticks;
  }

  int band() {
    return band;
  }

  /** Each loop has a method of its own, or the JIT would compile all of this twice, and slowly. */
  @Override
  public double evaluate(double[] prices, double temperature, Domains next) {
    fromBits = temperature * Series.LN2;
    follow(next);
    double total = weigh(prices);
    publish(0, start(0), end(0));
    ascend();
    descend();
    return gather(total);
  }

  /** Returns the sum of the prices. */
  private double weigh(double[] prices) {
    double total = 0;
    double toBits = 1 / fromBits;
    for (int node = graph.sinks; node < graph.size; node++) {
      int place = slices.place[node];
      held[place] = Wide.exp2((graph.worth[node] - prices[node]) * toBits);
      // A node that must send under the band is taken to do so.
      boolean taken = low[place] >= 0 && high[place] < graph.latest[node] - band;
      total += taken ? graph.worth[node] : prices[node];
      usesByPlace[place] = taken ? 1 : 0;
    }
    for (int sink = 0; sink < graph.sinks; sink++) {
      held[slices.place[sink]] = Wide.ONE;
      usesByPlace[slices.place[sink]] = 1;
    }
    return total;
  }

  private void ascend() {
    for (int slot = 1; slot <= graph.deadline; slot++) {
      inPieces(slot, true);
    }
  }

  private void descend() {
    if (graph.deadline > 0) {
      offer(graph.deadline - 1, start(graph.deadline), end(graph.deadline));
    }
    for (int slot = graph.deadline - 1; slot >= 0; slot--) {
      spreadHuge(slot);
      for (TemperedLayer ring : hot) {
        ring.spread(slot, usesByPlace, scattered);
      }
      inPieces(slot, false);
    }
  }

  /** Puts the uses in the order of the nodes, and adds what the sinks hold to a sum. */
  private double gather(double prices) {
    for (int node = 0; node < graph.size; node++) {
      uses[node] = usesByPlace[slices.place[node]];
    }
    double total = prices;
    for (int sink = 0; sink < graph.sinks; sink++) {
      total += fromBits * Wide.log2(held[slices.place[sink]]);
    }
    return total;
  }

  @SuppressWarnings("ReferenceEquality") // domains are immutable
  private void follow(Domains next) {
    if (next != domains) {
      domains = next;
      for (int node = 0; node < graph.size; node++) {
        low[slices.place[node]] = node < graph.sinks ? graph.deadline : next.least(node);
        high[slices.place[node]] = next.most(node);
      }
    }
  }

  /** Works on the nodes that may wait so many slots. */
  private void inPieces(int slot, boolean upward) {
    int from = start(slot) / WIDTH;
    int to = end(slot) / WIDTH;
    if (pool.isWorthCalling(slices.first[to] - slices.first[from])) {
      pool.share(from, to, (first, last) -> piece(slot, upward, first * WIDTH, last * WIDTH));
    } else {
      piece(slot, upward, from * WIDTH, to * WIDTH);
    }
  }

  private void piece(int slot, boolean upward, int from, int to) {
    if (upward) {
      int cold = Math.min(to, firstHot(slot - 1));
      slices.sumAround(plainWeight[slot - 1], sum[slot - 1], from, cold);
      choose(slot - 1, from, cold);
      for (TemperedLayer ring : hot) {
        ring.choose(slot - 1, held, from, to);
      }
      publish(slot, from, to);
    } else {
      int nearCold = Math.max(from, Math.min(to, end(slot + hot.length)));
      slices.sumAround(share[slot], flow[slot], from, nearCold);
      Arrays.fill(flow[slot], nearCold, to, 0);
      collect(slot, from, to);
      if (slot > 0) {
        offer(slot - 1, from, to);
      }
    }
  }

  /** Multiplies each receiver's weight by 1 plus those of its neighbours. */
  private void choose(int slot, int from, int to) {
    double[] sums = sum[slot];
    long[] helds = held;
    for (int place = from; place < to; place++) {
      long before = helds[place];
      double total = sums[place] + 1;
      sums[place] = total;
      helds[place] =
          total < HUGE_SUM
              ? Wide.of(Wide.fraction(before) * total) + Wide.exponent(before)
              : high[place] > slot ? Wide.times(before, hugeSum(slot, place)) : before;
    }
  }

  private long hugeSum(int slot, int place) {
    long[] weights = weight[slot];
    int[] neighbour = slices.neighbour;
    int from = slices.firstAround(place);
    int end = slices.endAround(place);
    long largest = 0;
    for (int at = from; at < end; at += WIDTH) {
      largest += Wide.atLeastNothing(weights[neighbour[at]] - largest);
    }
    long scale = Wide.exponent(largest);
    double scaled = 0;
    for (int at = from; at < end; at += WIDTH) {
      scaled += Wide.toDouble(Wide.atLeastNothing(weights[neighbour[at]] - scale));
    }
    return Wide.of(scaled) + scale;
  }

  /**
   * Shows the weights to the receivers of a slot. Domains differ from node to node, so it masks,
   * and does not branch.
   */
  private void publish(int slot, int from, int to) {
    long[] weights = weight[slot];
    double[] plain = plainWeight[slot];
    long[] helds = held;
    int[] lows = low;
    int[] highs = high;
    for (int place = from; place < to; place++) {
      int outside = ((slot - lows[place]) | (highs[place] - slot)) >> 31;
      long number = (helds[place] & ~outside) | (Wide.ZERO & outside);
      weights[place] = number;
      long cut = HUGE - Wide.atLeastNothing(HUGE - number);
      plain[place] = Wide.toDouble(cut & ~((cut - Wide.NEGLIGIBLE) >> 63));
    }
    for (TemperedLayer ring : hot) {
      ring.publish(slot, weights, from, to);
    }
  }

  private void offer(int slot, int from, int to) {
    double[] sums = sum[slot];
    double[] shares = share[slot];
    double[] used = usesByPlace;
    for (int place = from, cold = Math.min(to, firstHot(slot)); place < cold; place++) {
      shares[place] = used[place] / sums[place];
      if (sums[place] >= HUGE_SUM) {
        shares[place] = 0;
        if (used[place] > LEAST_USES) {
          huge[hugeCount.getAndIncrement()] = place;
        }
      }
    }
  }

  /** Passes on the uses of the receivers whose sums are huge. Few of them have any. */
  private void spreadHuge(int slot) {
    int count = hugeCount.getAndSet(0);
    Arrays.sort(huge, 0, count);
    long[] weights = weight[slot];
    for (int index = 0; index < count; index++) {
      int place = huge[index];
      long total = hugeSum(slot, place);
      double part = usesByPlace[place] / Wide.fraction(total);
      for (int at = slices.firstAround(place); at < slices.endAround(place); at += WIDTH) {
        int child = slices.neighbour[at];
        scattered[child] +=
            part * Wide.toDouble(Wide.atLeastNothing(weights[child] - Wide.exponent(total)));
      }
    }
  }

  private void collect(int slot, int from, int to) {
    double[] flows = flow[slot];
    double[] plain = plainWeight[slot];
    double[] extra = scattered;
    double[] used = usesByPlace;
    for (int place = from; place < to; place++) {
      flows[place] = flows[place] * plain[place] + extra[place];
      used[place] += flows[place];
      extra[place] = 0;
    }
  }

  @Override
  public double[] uses() {
    return uses;
  }

  @Override
  public double flow(int node, int slot) {
    return slot <= graph.latest[node] ? flow[slot][slices.place[node]] : 0;
  }

  /** Also minus infinity under the band. */
  @Override
  public double gain(int node, int slot) {
    long number = weight[slot][slices.place[node]];
    return number == Wide.ZERO ? Double.NEGATIVE_INFINITY : fromBits * Wide.log2(number);
  }
}
