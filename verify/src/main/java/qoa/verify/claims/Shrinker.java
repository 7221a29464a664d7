package qoa.verify.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;

/**
 * Shrinks a counterexample until no node can be removed or merged into a neighbour, no link
 * removed, and no smaller deadline used.
 */
final class Shrinker {
  private final Claim claim;
  private final PaperMethods methods;
  private final Settings settings;

  Shrinker(Claim claim, PaperMethods methods, Settings settings) {
    this.claim = claim;
    this.methods = methods;
    this.settings = settings;
  }

  /** It also ends at the time limit, which only a large file of the user's can reach. */
  Counterexample shrink(Counterexample first) {
    Countdown countdown = Countdown.start(settings);
    Counterexample least = refute(first.network()).orElse(first);
    while (true) {
      Optional<Counterexample> smaller =
          smaller(least.network())
              .takeWhile(network -> !countdown.expired())
              .flatMap(network -> refute(network).stream())
              .findFirst();
      if (smaller.isEmpty()) {
        return least;
      }
      least = smaller.get();
    }
  }

  private Optional<Counterexample> refute(Network network) {
    SolvedNetwork solved = new SolvedNetwork(network, methods, settings);
    return IntStream.rangeClosed(1, solved.lastDeadline())
        .boxed()
        .flatMap(deadline -> claim.test(solved, deadline).counterexample().stream())
        .findFirst();
  }

  private static Stream<Network> smaller(Network network) {
    List<Supplier<Network>> steps = new ArrayList<>();
    int[] sensors =
        IntStream.range(0, network.size()).filter(node -> !network.isSink(node)).toArray();
    for (int limit = 1; limit < network.size() && network.size() > 12; limit *= 2) {
      Set<Integer> nearest =
          Arrays.stream(sensors)
              .boxed()
              .sorted(Comparator.comparingInt(network::hops))
              .limit(limit)
              .collect(Collectors.toSet());
      steps.add(
          () ->
              edit(
                  network,
                  node -> network.isSink(node) || nearest.contains(node) ? node : -1,
                  -1,
                  -1));
    }
    Arrays.stream(sensors)
        .forEach(gone -> steps.add(() -> edit(network, node -> node == gone ? -1 : node, -1, -1)));
    for (int gone : sensors) {
      for (int other : network.neighbours(gone)) {
        steps.add(() -> edit(network, node -> node == gone ? other : node, -1, -1));
        steps.add(() -> edit(network, node -> node, gone, other));
      }
    }
    return steps.stream()
        .map(Supplier::get)
        .filter(next -> next.size() + next.linkCount() < network.size() + network.linkCount());
  }

  /** Sends each node to itself, to another, or to -1 to remove it, and cuts one link. */
  private static Network edit(Network network, IntUnaryOperator image, int cutFrom, int cutTo) {
    NetworkBuilder builder = new NetworkBuilder();
    IntStream.range(0, network.size())
        .filter(node -> image.applyAsInt(node) == node)
        .forEach(node -> builder.addNode(network.id(node), network.role(node)));
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.neighbours(node)) {
        boolean cut = (node == cutFrom && other == cutTo) || (node == cutTo && other == cutFrom);
        if (!cut && image.applyAsInt(node) >= 0 && image.applyAsInt(other) >= 0) {
          builder.addLink(
              builder.node(network.id(image.applyAsInt(node))),
              builder.node(network.id(image.applyAsInt(other))));
        }
      }
    }
    return builder.build("counterexample");
  }
}
