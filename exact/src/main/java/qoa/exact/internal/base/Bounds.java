package qoa.exact.internal.base;

import java.util.Locale;
import qoa.heuristic.Proof;
import qoa.instances.Network;

/** The check that every bound passes before a search may act on it. */
public final class Bounds {
  private Bounds() {}

  /**
   * A bound under a schedule that it covers is false. No value may be put in its place, since
   * whatever made it false may have spoiled the rest of the search.
   *
   * @throws IllegalStateException if the bound is under the QoA, or is not a number
   */
  public static void requireAtLeast(Network network, double bound, Proof proof, int qoa) {
    if (!(bound >= qoa)) {
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "the bound %.0f (%s) on %s lies under a schedule with QoA %d",
              bound,
              proof,
              network.name(),
              qoa));
    }
  }
}
