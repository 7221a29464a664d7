package qoa.instances;

import java.util.List;

/**
 * The data from which anyone can recompute an upper bound on QoA: prices on the nodes, or two cases
 * with a certificate for each. A certificate claims nothing by itself. Any gives a true bound, at
 * any deadline, and a good one gives a tight bound.
 */
public sealed interface Certificate {
  /** The deepest that cases may be nested in a file. */
  int MAX_DEPTH = 90;

  /**
   * Two cases that between them hold every schedule.
   *
   * @param node a node's number
   * @param slot a waiting time, from 0 up
   * @param below covers the schedules in which the node waits less, or does not participate
   * @param atLeast covers those in which it participates and waits at least that long
   */
  record Split(int node, int slot, Certificate below, Certificate atLeast) implements Certificate {
    /** Refuses a negative slot. */
    public Split {
      if (slot < 0) {
        throw new InputException("a certificate's slot must not be negative");
      }
    }
  }

  /**
   * What each transmission of a clique costs in one slot. It counts only under protocol
   * interference.
   *
   * @param clique the transmissions
   * @param slot the slot
   * @param price a whole price; a negative one counts as 0
   */
  record Toll(Clique clique, int slot, long price) {}

  /**
   * A whole price for each node, and perhaps tolls. A negative price counts as 0 unless a case
   * makes the node participate.
   */
  final class Prices implements Certificate {
    private final long scale;
    private final long[] prices;
    private final List<Toll> tolls;

    /**
     * Takes the worth of a source of weight 1, which must be positive, and each node's price by
     * node number.
     */
    public Prices(long scale, long[] prices) {
      this(scale, prices, List.of());
    }

    /** Also takes tolls. */
    public Prices(long scale, long[] prices, List<Toll> tolls) {
      if (scale <= 0) {
        throw new InputException("a certificate's scale must be positive, not " + scale);
      }
      this.scale = scale;
      this.prices = prices.clone();
      this.tolls = List.copyOf(tolls);
    }

    /** The tolls. */
    public List<Toll> tolls() {
      return tolls;
    }

    /** The worth of one source of weight 1. */
    public long scale() {
      return scale;
    }

    /** A node's price. */
    public long price(int node) {
      return prices[node];
    }
  }
}
