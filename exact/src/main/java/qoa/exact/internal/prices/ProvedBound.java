package qoa.exact.internal.prices;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import qoa.exact.internal.base.SendFilter;
import qoa.exact.internal.base.SlotGraph;
import qoa.instances.Certificate;

/**
 * Whole prices, and the bound that they prove within some windows. All the search's claims rest on
 * this class, in exact arithmetic; the floating point elsewhere only looks for good prices.
 */
public final class ProvedBound {
  static final long SCALE = 1_000_000;

  /** A value of V that reaches this proves nothing. It leaves room for sums not to overflow. */
  private static final long USELESS = 1L << 60;

  /** The largest price, in mean weights. */
  private static final double MAX_PRICE = 1e6;

  private final SlotGraph graph;
  private final long[] prices;
  private final long total;

  /** Rounds the prices, and brings them into the range that the windows allow. */
  public ProvedBound(SlotGraph graph, Windows windows, IntToDoubleFunction price) {
    this.graph = graph;
    prices = new long[graph.size];
    // Keeps the sum of all prices under USELESS.
    double most = Math.min(MAX_PRICE * graph.unit, (double) USELESS / SCALE / graph.size);
    long sum = 0;
    for (int node = graph.sinks; node < graph.size; node++) {
      double least = windows.requires(node) ? -most : 0;
      prices[node] = Math.round(Math.max(least, Math.min(most, price.applyAsDouble(node))) * SCALE);
      sum += prices[node];
    }
    long[] value = new long[graph.size];
    long[] gain = new long[graph.size];
    long largest = 0;
    for (int slot = 0; slot < graph.deadline && largest < USELESS; slot++) {
      largest = advance(slot, windows, value, gain);
    }
    for (int sink = 0; sink < graph.sinks && largest < USELESS; sink++) {
      sum += value[sink];
      largest = Math.max(largest, sum);
    }
    total = largest < USELESS ? sum : USELESS;
  }

  /** Fills the gains of a slot, moves V on to the next, and returns the largest V. */
  private long advance(int slot, Windows windows, long[] value, long[] gain) {
    for (int node = graph.sinks, senders = graph.senders(slot); node < senders; node++) {
      gain[node] =
          windows.allows(node, slot) ? graph.worth[node] * SCALE - prices[node] + value[node] : 0;
    }
    long largest = 0;
    for (int node = 0, receivers = graph.receivers(slot); node < receivers; node++) {
      value[node] += bestAround(node, gain);
      largest = Math.max(largest, value[node]);
    }
    return largest;
  }

  private long bestAround(int node, long[] gain) {
    long best = 0;
    for (int arc = graph.first[node], end = graph.first[node + 1]; arc < end; arc++) {
      best = Math.max(best, gain[graph.neighbour[arc]]);
    }
    return best;
  }

  /** The bound before it is rounded down. */
  public double value() {
    return (double) total / SCALE;
  }

  /** No schedule within the windows has a larger QoA. */
  public int floor() {
    return (int)
        Math.max(
            -1, Math.min(Integer.MAX_VALUE, Math.floorDiv(total, SCALE * graph.step) * graph.step));
  }

  public Certificate certificate() {
    long[] byNetwork = new long[graph.network.size()];
    for (int node = graph.sinks; node < graph.size; node++) {
      byNetwork[graph.original[node]] = prices[node];
    }
    return new Certificate.Prices(SCALE, byNetwork);
  }

  /**
   * The sends that a schedule with a QoA of at least {@code target} can use, for prices found with
   * no windows. A send's reduced cost is the least that a priced tree loses by holding it: the loss
   * at its receiver, and at each receiver above. No schedule with that send is worth more than the
   * bound less this cost.
   */
  public SendFilter sendsThatCanReach(int target) {
    if (total == USELESS) {
      return (child, parent, slot) -> true;
    }
    Windows open = new Windows(graph);
    long[] value = new long[graph.size];
    long[][] gain = new long[graph.deadline][];
    for (int slot = 0; slot < graph.deadline; slot++) {
      gain[slot] = new long[graph.senders(slot)];
      advance(slot, open, value, gain[slot]);
    }
    // regret[v] is the least loss with which v can hold the slot at hand, or any below it.
    long[] regret = new long[graph.size];
    Arrays.fill(regret, graph.sinks, graph.size, USELESS);
    long[][] base = new long[graph.deadline][];
    for (int slot = graph.deadline - 1; slot >= 0; slot--) {
      base[slot] = new long[graph.receivers(slot)];
      for (int node = 0; node < base[slot].length; node++) {
        base[slot][node] = regret[node] + bestAround(node, gain[slot]);
      }
      for (int node = 0; node < base[slot].length; node++) {
        for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
          int child = graph.neighbour[arc];
          regret[child] = Math.min(regret[child], base[slot][node] - gain[slot][child]);
        }
      }
    }
    long affordable = total - target * SCALE;
    return (child, parent, slot) -> base[slot][parent] - gain[slot][child] <= affordable;
  }
}
