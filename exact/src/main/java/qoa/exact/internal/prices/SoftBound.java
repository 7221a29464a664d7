package qoa.exact.internal.prices;

import java.util.Arrays;
import qoa.exact.internal.base.SlotGraph;

/**
 * The priced bound with each maximum replaced by a soft maximum, which makes it smooth and convex
 * in the prices. Its gradient is 1 less the expected number of uses of each node in a random tree.
 *
 * <p>An evaluation costs O(links x deadline), and is the solver's hottest loop. The exponential of
 * a gain is taken once for each node and slot, so that a link costs one addition. Only a receiver
 * with a neighbour whose exponential would overflow works link by link. Exponentials and logarithms
 * are our own short series: they are quick, and give the same bits on every JVM.
 */
public sealed class SoftBound permits TolledSoftBound {
  private static final double LN2 = 0.6931471805599453;
  private static final double HUGE_EXPONENT = 900;
  private static final double HUGE = 0x1p899;

  /** What a slot outside a node's window costs in {@link #guidance}. */
  private static final double PENALTY = 10;

  final SlotGraph graph;

  /** F(v) - p(v) + V(v, slot), and minus infinity outside v's window. */
  final double[][] gain;

  private final double[][] weight;

  /** The sum of the weights that a receiver chooses among, in the unit that its shift sets. */
  final double[][] sum;

  private final double[][] shift;

  /** The expected number of times that a node sends in a slot. */
  final double[][] flow;

  final double[] value;
  double[] uses;

  SoftBound(SlotGraph graph) {
    this.graph = graph;
    gain = graph.table();
    weight = graph.table();
    sum = graph.table();
    shift = graph.table();
    flow = graph.table();

    value = new double[graph.size];
    uses = new double[graph.size];
  }

  double evaluate(double[] prices, double temperature, Windows windows) {
    double toBits = 1 / (temperature * LN2);
    Arrays.fill(value, 0);
    for (int slot = 0; slot < graph.deadline; slot++) {
      weigh(slot, prices, toBits, windows);
      choose(slot, toBits);
    }
    Arrays.fill(uses, 0);
    Arrays.fill(uses, 0, graph.sinks, 1);
    for (int slot = graph.deadline - 1; slot >= 0; slot--) {
      spread(slot, toBits);
    }
    double total = 0;
    for (int sink = 0; sink < graph.sinks; sink++) {
      total += value[sink];
    }
    for (int node = graph.sinks; node < graph.size; node++) {
      total += prices[node];
    }
    return total;
  }

  private void weigh(int slot, double[] prices, double toBits, Windows windows) {
    double[] gains = gain[slot];
    double[] weights = weight[slot];
    Arrays.fill(gains, 0, graph.sinks, Double.NEGATIVE_INFINITY);
    for (int node = graph.sinks; node < gains.length; node++) {
      gains[node] =
          windows.allows(node, slot)
              ? graph.worth[node] - prices[node] + value[node]
              : Double.NEGATIVE_INFINITY;
      weights[node] = exp2(Math.min(gains[node] * toBits, HUGE_EXPONENT));
    }
  }

  /** Adds to each receiver's value the soft maximum of its neighbours' gains and 0. */
  void choose(int slot, double toBits) {
    int[] first = graph.first;
    int[] neighbour = graph.neighbour;
    double[] gains = gain[slot];
    double[] weights = weight[slot];
    double fromBits = 1 / toBits;
    for (int node = 0, receivers = graph.receivers(slot); node < receivers; node++) {
      int end = first[node + 1];
      double total = 1;
      for (int arc = first[node]; arc < end; arc++) {
        total += weights[neighbour[arc]];
      }
      double best = 0;
      if (total >= HUGE) {
        for (int arc = first[node]; arc < end; arc++) {
          best = gains[neighbour[arc]] > best ? gains[neighbour[arc]] : best;
        }
        total = 0;
        for (int arc = first[node]; arc < end; arc++) {
          total += exp2((gains[neighbour[arc]] - best) * toBits);
        }
      }
      shift[slot][node] = best;
      sum[slot][node] = total;
      value[node] += best + fromBits * log2(total);
    }
  }

  /** Passes each receiver's uses on to its neighbours, in the shares in which it chose them. */
  void spread(int slot, double toBits) {
    int[] first = graph.first;
    int[] neighbour = graph.neighbour;
    double[] flows = flow[slot];
    double[] weights = weight[slot];
    Arrays.fill(flows, 0);
    for (int node = 0, receivers = graph.receivers(slot); node < receivers; node++) {
      if (uses[node] < 1e-9) {
        continue;
      }
      double share = uses[node] / sum[slot][node];
      double best = shift[slot][node];
      int end = first[node + 1];
      if (best == 0) {
        for (int arc = first[node]; arc < end; arc++) {
          flows[neighbour[arc]] += share * weights[neighbour[arc]];
        }
      } else {
        for (int arc = first[node]; arc < end; arc++) {
          flows[neighbour[arc]] += share * exp2((gain[slot][neighbour[arc]] - best) * toBits);
        }
      }
    }
    for (int node = graph.sinks; node < flows.length; node++) {
      uses[node] += flows[node];
    }
  }

  /** The expected number of uses of a node, at the last evaluation. */
  double uses(int node) {
    return uses[node];
  }

  /** The expected number of times that a node sends in a slot, at the last evaluation. */
  double flow(int node, int slot) {
    return node < flow[slot].length ? flow[slot][node] : 0;
  }

  double gain(int node, int slot) {
    return gain[slot][node];
  }

  /** What each node is worth in each slot, by the last evaluation: a fresh table, all finite. */
  double[][] guidance(double[] prices) {
    double[][] guidance = graph.table();
    for (int slot = 0; slot < graph.deadline; slot++) {
      for (int node = graph.sinks; node < guidance[slot].length; node++) {
        boolean allowed = gain[slot][node] > Double.NEGATIVE_INFINITY;
        guidance[slot][node] =
            allowed ? gain[slot][node] : graph.worth[node] - prices[node] - PENALTY * graph.unit;
      }
    }
    return guidance;
  }

  /** 2^x for x up to 1023, to nine digits; 0 where it would be lost beside 1. */
  public static double exp2(double x) {
    if (x < -40) {
      return 0;
    }
    double whole = Math.rint(x);
    double y = (x - whole) * LN2;
    double square = y * y;
    double low = 1 + y + square * (1.0 / 2 + y * (1.0 / 6));
    double high =
        1.0 / 24
            + y * (1.0 / 120)
            + square * (1.0 / 720 + y * (1.0 / 5040) + square * (1.0 / 40320));
    return (low + square * square * high) * Double.longBitsToDouble(((long) whole + 1023) << 52);
  }

  /** The binary logarithm of x from 1 up, to ten digits. */
  public static double log2(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - 0x3FE6A09E667F3BCDL) >> 52; // the bits of the square root of 1/2
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    double y = (mantissa - 1) / (mantissa + 1);
    double square = y * y;
    double series =
        1
            + square * (1.0 / 3)
            + square
                * square
                * (1.0 / 5
                    + square * (1.0 / 7)
                    + square * square * (1.0 / 9 + square * (1.0 / 11)));
    return (double) exponent + 2 / LN2 * y * series;
  }
}
