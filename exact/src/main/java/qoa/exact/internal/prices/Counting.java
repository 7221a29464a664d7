package qoa.exact.internal.prices;

import qoa.heuristic.Result;
import qoa.instances.Certificate;
import qoa.instances.Network;

/** The two bounds that need no search, each as a certificate. */
public final class Counting {
  private Counting() {}

  /**
   * Bounds a result by the lesser of the sources within {@code deadline} hops, which a price of 1
   * on each proves, and 2^deadline - 1, which no prices at all prove. A result whose own bound is
   * tighter keeps it.
   */
  public static Result bound(Result result, Network network, int deadline) {
    int sources = network.sourcesWithin(deadline);
    int ideal = deadline < Integer.SIZE - 1 ? (1 << deadline) - 1 : Integer.MAX_VALUE;
    int bound = Math.min(sources, ideal);
    if (result.certificate().isPresent() && result.bound() < bound) {
      return result;
    }
    long[] prices = new long[network.size()];
    for (int node = 0; node < prices.length && sources <= ideal; node++) {
      prices[node] =
          network.isSource(node) && network.hops(node) <= Math.min(deadline, prices.length) ? 1 : 0;
    }
    return result.withCertificate(bound, new Certificate.Prices(1, prices));
  }
}
