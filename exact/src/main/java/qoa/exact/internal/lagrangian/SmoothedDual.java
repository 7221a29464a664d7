package qoa.exact.internal.lagrangian;

/**
 * The Lagrangian dual with each maximum replaced by a soft maximum (log-sum-exp), which makes it
 * smooth and convex in the prices. Its gradient is 1 less the expected number of uses of each node
 * in a random tree. An evaluation costs O(links x deadline), and is the solver's hottest loop.
 */
sealed interface SmoothedDual permits PlainSmoothedDual, CliqueSmoothedDual {
  double evaluate(double[] prices, double temperature, Domains domains);

  /** What an evaluation costs, in the ticks of a budget. */
  double ticks();

  /** The expected uses of what each price is for, at the last evaluation. Read it only. */
  double[] uses();

  /** The expected number of times that a node sends in a slot, at the last evaluation. */
  double flow(int node, int slot);

  /** F(v) - p(v) + V(v, slot) at the last evaluation, and minus infinity outside v's domain. */
  double gain(int node, int slot);
}
