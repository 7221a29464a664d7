package qoa.heuristic;

import qoa.instances.Extension;
import qoa.instances.Network;

/**
 * Anything that builds a schedule. One instance serves many threads at once, so it keeps no state
 * between calls, and it draws its random numbers from {@link Settings#seed()}.
 */
public interface Algorithm {
  /** The name used on the command line and in results. */
  String name();

  /**
   * Builds a schedule in which each sink waits for {@code deadline} slots. When the time limit
   * passes or the calling thread is interrupted, it returns the best that it has.
   *
   * @throws qoa.instances.InputException if it refuses this input
   */
  Result solve(Network network, int deadline, Settings settings);

  /**
   * Whether it knows a rule beyond those of problem Z. An algorithm is given no network with a rule
   * that it does not know, and gets the status {@code refused} there.
   */
  default boolean supports(Extension extension) {
    return false;
  }
}
