package qoa.exact;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/**
 * {@link Exact} on one network at many deadlines. Each solve starts from the trees of the nearest
 * deadlines solved before, and from the bound of the next larger one. Threads may share an
 * instance.
 */
public final class Sweep {
  private final Network network;
  private final NavigableMap<Integer, Result> solved = new ConcurrentSkipListMap<>();

  /** Starts with nothing known. */
  public Sweep(Network network) {
    this.network = network;
  }

  /** Solves one deadline. */
  public Result solve(int deadline, Settings settings) {
    Countdown countdown = Countdown.start(settings);
    Incumbent incumbent = Incumbent.initial(network, deadline, settings);
    if (isTree(network)) {
      return incumbent.result().withBound(incumbent.qoa(), Proof.WAITING_ASSIGNMENT);
    }
    Optional.ofNullable(solved.floorEntry(deadline))
        .ifPresent(smaller -> incumbent.offerTree(smaller.getValue().schedule()));
    Optional.ofNullable(solved.ceilingEntry(deadline))
        .map(Map.Entry::getValue)
        .ifPresent(
            larger -> {
              incumbent.offerTree(larger.schedule());
              if (larger.proof() == Proof.CERTIFICATE) {
                incumbent.offerCertificate(larger.bound(), larger.certificate()::orElseThrow);
              }
            });
    Pipeline.run(network, deadline, incumbent, settings, countdown, true);
    Result result = incumbent.finish();
    solved.put(deadline, result);
    return result;
  }

  /** Whether the nodes that can reach the sink have only one spanning tree. */
  static boolean isTree(Network network) {
    return IntStream.range(0, network.size())
            .filter(node -> network.hops(node) != Network.UNREACHABLE)
            .mapToLong(node -> network.neighbours(node).length - 2L)
            .sum()
        == -2;
  }
}
