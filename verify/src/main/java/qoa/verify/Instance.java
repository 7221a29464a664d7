package qoa.verify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import qoa.instances.Network;
import qoa.verify.internal.inputs.InputNetwork;

/**
 * A network to compare on, with its deadlines. It is read once to be checked and hashed, and again
 * only if memory ran short, so a set may be far larger than the heap.
 */
public final class Instance {
  final InputNetwork input;

  Instance(InputNetwork input) {
    this.input = input;
  }

  /**
   * A network in memory. With no deadlines given, it has those at which the deadline is likely to
   * bind.
   */
  public static Instance of(Network network, List<Integer> deadlines) {
    return new Instance(
        new InputNetwork(
            network,
            () -> network,
            deadlines,
            List.of(network.name()),
            Map.of(),
            deadline -> Optional.empty()));
  }

  /** The network's name. */
  public String name() {
    return input.name();
  }

  /** The deadlines at which it is run. */
  public List<Integer> deadlines() {
    return input.deadlines();
  }

  /** The arguments by which {@code qoa solve} finds this network. */
  public List<String> arguments() {
    return input.arguments();
  }

  /** The network. */
  public synchronized Network network() {
    return input.network();
  }
}
