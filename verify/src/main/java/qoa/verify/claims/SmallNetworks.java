package qoa.verify.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;
import qoa.instances.Tree;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/** The networks on which claims are tested. Node 0 is a sink. */
final class SmallNetworks {
  private SmallNetworks() {}

  /**
   * Every connected network of so many nodes, all sources, once for each way to relabel its
   * sensors.
   */
  static List<Network> all(int nodes) {
    int[][] pairs = pairs(nodes);
    List<int[]> relabellings = new ArrayList<>();
    relabel(new ArrayList<>(List.of(0)), nodes, pairs, relabellings);
    return IntStream.range(0, 1 << pairs.length)
        .filter(links -> relabellings.stream().allMatch(moved -> apply(moved, links) >= links))
        .mapToObj(
            links ->
                build(
                    "all-" + nodes + "-" + links,
                    nodes,
                    node -> true,
                    IntStream.range(0, pairs.length)
                        .filter(pair -> (links >> pair) % 2 == 1)
                        .mapToObj(pair -> pairs[pair])
                        .toList()))
        .filter(network -> network.unreachableCount() == 0)
        .toList();
  }

  /** The pair (a, b) with a under b has the number b (b - 1) / 2 + a. */
  private static int[][] pairs(int nodes) {
    return IntStream.range(0, nodes)
        .boxed()
        .flatMap(high -> IntStream.range(0, high).mapToObj(low -> new int[] {low, high}))
        .toArray(int[][]::new);
  }

  /** Adds, for each order of the sensors, where it sends each pair. */
  private static void relabel(List<Integer> order, int nodes, int[][] pairs, List<int[]> found) {
    if (order.size() == nodes) {
      found.add(
          Arrays.stream(pairs)
              .mapToInt(
                  pair -> {
                    int high = Math.max(order.get(pair[0]), order.get(pair[1]));
                    return high * (high - 1) / 2 + Math.min(order.get(pair[0]), order.get(pair[1]));
                  })
              .toArray());
    }
    for (int node = 1; node < nodes; node++) {
      if (!order.contains(node)) {
        order.add(node);
        relabel(order, nodes, pairs, found);
        order.remove(order.size() - 1);
      }
    }
  }

  private static int apply(int[] moved, int links) {
    int image = 0;
    for (int rest = links; rest != 0; rest &= rest - 1) {
      image |= 1 << moved[Integer.numberOfTrailingZeros(rest)];
    }
    return image;
  }

  /**
   * Every network of so many nodes with exactly one cycle, all sources. Some stand more than once.
   */
  static List<Network> withOneCycle(int nodes) {
    List<Network> networks = new ArrayList<>();
    for (List<Integer> parents : rootedTrees(nodes)) {
      for (int[] extra : pairs(nodes)) {
        if (parents.get(extra[1]) != extra[0]) {
          Stream<int[]> tree =
              IntStream.range(1, nodes).mapToObj(node -> new int[] {node, parents.get(node)});
          networks.add(
              build(
                  "cycle-" + nodes + "-" + networks.size(),
                  nodes,
                  node -> true,
                  Stream.concat(tree, Stream.of(extra)).toList()));
        }
      }
    }
    return networks;
  }

  /** One list of parents for each shape of rooted tree. A parent's number is under its child's. */
  static Collection<List<Integer>> rootedTrees(int nodes) {
    if (nodes == 1) {
      return List.of(List.of(Tree.NONE));
    }
    Map<String, List<Integer>> byShape = new TreeMap<>();
    for (List<Integer> smaller : rootedTrees(nodes - 1)) {
      for (int parent = 0; parent < nodes - 1; parent++) {
        List<Integer> grown = Stream.concat(smaller.stream(), Stream.of(parent)).toList();
        byShape.putIfAbsent(shape(grown, 0), grown);
      }
    }
    return byShape.values();
  }

  private static String shape(List<Integer> parents, int root) {
    return IntStream.range(0, parents.size())
        .filter(node -> parents.get(node) == root)
        .mapToObj(child -> shape(parents, child))
        .sorted()
        .collect(Collectors.joining("", "(", ")"));
  }

  /** Random trees of 7 to 11 nodes with up to four more links. One in four has relays. */
  static List<Network> random(int count, long seed) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    List<Network> networks = new ArrayList<>();
    while (networks.size() < count) {
      int nodes = 7 + random.nextInt(5);
      int window = 2 + random.nextInt(nodes);
      List<int[]> links = new ArrayList<>();
      for (int node = 1; node < nodes; node++) {
        links.add(new int[] {node, node - 1 - random.nextInt(Math.min(node, window))});
      }
      for (int extra = 1 + random.nextInt(4); extra > 0; extra--) {
        links.add(new int[] {random.nextInt(nodes), random.nextInt(nodes)});
      }
      boolean relays = networks.size() % 4 == 3;
      networks.add(
          build(
              "random-" + networks.size(), nodes, node -> !relays || random.nextInt(3) > 0, links));
    }
    return networks;
  }

  /** Complete graphs, chains and hidden ideal trees, which the premises of some claims need. */
  static List<Network> special(long seed) {
    Stream<Recipe> recipes =
        Stream.of(
                Stream.of(8, 9, 12, 16, 17, 20)
                    .map(nodes -> Recipe.of(Family.COMPLETE).with(Parameter.NODES, nodes)),
                Stream.of(8, 12).map(nodes -> Recipe.of(Family.CHAIN).with(Parameter.NODES, nodes)),
                Stream.of(8, 9, 10, 16, 17, 18, 32, 64)
                    .map(
                        nodes ->
                            Recipe.of(Family.PLANTED)
                                .with(Parameter.NODES, nodes)
                                .with(Parameter.DEGREE, 2.2)))
            .flatMap(group -> group);
    return recipes
        .map(
            recipe ->
                recipe
                    .draw(recipe.family() + "-" + recipe.parameters().get(Parameter.NODES), seed)
                    .network())
        .toList();
  }

  /**
   * The networks of {@link #all} with their first two or three nodes as sinks, and complete graphs.
   */
  static List<Network> withSeveralSinks(int nodes) {
    List<Network> networks = new ArrayList<>();
    for (int sinks = 2; sinks <= 3; sinks++) {
      for (int size = sinks + 1; size <= nodes; size++) {
        for (Network network : all(size)) {
          networks.add(withSinks(network, sinks));
        }
      }
      for (int size : List.of(4 * sinks - 1, 4 * sinks, 8 * sinks, 8 * sinks + 1)) {
        networks.add(
            Recipe.of(Family.COMPLETE)
                .with(Parameter.NODES, size)
                .with(Parameter.SINKS, sinks)
                .draw("complete-" + size + "-sinks-" + sinks, 1)
                .network());
      }
    }
    return networks;
  }

  private static Network withSinks(Network network, int sinks) {
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < network.size(); node++) {
      int added = builder.addNode(network.id(node), node < sinks ? Role.SINK : network.role(node));
      Arrays.stream(network.neighbours(node))
          .filter(other -> other < added)
          .forEach(other -> builder.addLink(other, added));
    }
    return builder.build(network.name() + "-sinks-" + sinks);
  }

  private static Network build(String name, int nodes, IntPredicate source, List<int[]> links) {
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < nodes; node++) {
      builder.addNode(
          String.valueOf(node),
          node == 0 ? Role.SINK : source.test(node) ? Role.SOURCE : Role.RELAY);
    }
    links.forEach(link -> builder.addLink(link[0], link[1]));
    return builder.build(name);
  }
}
