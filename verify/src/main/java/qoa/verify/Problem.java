package qoa.verify;

import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.verify.internal.rows.Objectives;

/** What {@link Qoa} is asked about: a network, and what its schedules are scored by. */
public final class Problem {
  private final Network network;
  private final int deadline;

  private Problem(Network network, int deadline) {
    this.network = network;
    this.deadline = deadline;
  }

  /**
   * To collect the most QoA by a deadline.
   *
   * @throws InputException if the deadline is negative
   */
  public static Problem atDeadline(Network network, int deadline) {
    if (deadline < 0) {
      throw new InputException("the deadline must not be negative");
    }
    return new Problem(network, deadline);
  }

  /** To collect every reachable source in the fewest slots. */
  public static Problem leastLatency(Network network) {
    return new Problem(network, Row.NO_DEADLINE);
  }

  /** The network, with its rules. */
  public Network network() {
    return network;
  }

  /** What a schedule is scored by. */
  public Objective objective() {
    return Objectives.at(deadline);
  }

  /** As in a {@link Row}. */
  int deadline() {
    return deadline;
  }
}
