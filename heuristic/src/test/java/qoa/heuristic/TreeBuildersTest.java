package qoa.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import qoa.fixtures.Networks;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

class TreeBuildersTest {
  /** FastInitTree word for word, with recursion and real passes. */
  private static final class Literal {
    final Network network;
    final int[] parent;
    final Set<Integer> done = new HashSet<>();

    Literal(Network network, int deadline) {
      this.network = network;
      parent = Schedule.empty(network, 0).parents();
      done.add(network.sink());
      extend(network.sink(), deadline);
      for (int pass = 0; pass < network.size(); pass++) {
        for (int node = 0; node < network.size(); node++) {
          Optional<Integer> host =
              Arrays.stream(network.neighbours(node))
                  .boxed()
                  .filter(done::contains)
                  .min(
                      Comparator.comparingLong(
                          other -> Arrays.stream(parent).filter(above -> above == other).count()));
          if (host.isPresent() && done.add(node)) {
            parent[node] = host.get();
          }
        }
      }
    }

    Stream<Integer> free(int node) {
      return Arrays.stream(network.neighbours(node)).boxed().filter(other -> !done.contains(other));
    }

    void extend(int node, int deadline) {
      List<Integer> children =
          free(node)
              .sorted(Comparator.comparingLong(child -> -free(child).count()))
              .limit(deadline)
              .toList();
      done.addAll(children);
      for (int rank = 1; rank <= children.size(); rank++) {
        parent[children.get(rank - 1)] = node;
        extend(children.get(rank - 1), deadline - rank);
      }
    }
  }

  @Property(tries = 500, seed = "1")
  void fastInitTreeIsThePapersAlgorithm(@ForAll long seed) {
    Network network = Networks.random(seed, 30);
    int deadline = (int) Math.abs(seed % 6);
    assertThat(FastInitTree.build(network, deadline).parents())
        .isEqualTo(new Literal(network, deadline).parent);
  }

  @Test
  void fastInitTreeReservesChildrenBeforeItRecurses() {
    Network complete = Networks.generated(Family.COMPLETE, 8);
    assertThat(
            PaperAlgorithm.FAST_INIT_TREE
                .solve(complete, 3, Settings.defaults())
                .schedule()
                .sourceCount(complete))
        .isEqualTo(7);
  }

  /** Bellman and Ford from the whole tree before each join, with a hop counted as 1,000 km. */
  @Property(tries = 30, seed = "2")
  void gitJoinsTheNearestSourceByHopsAndThenMetres(@ForAll long seed) {
    Network network =
        Recipe.of(Family.UNIFORM)
            .with(Parameter.NODES, 30)
            .with(Parameter.DEGREE, 10)
            .with(Parameter.SOURCES, 0.3)
            .draw("field", seed)
            .network();
    int[] parent = Schedule.empty(network, 0).parents();
    IntPredicate joined = node -> node == network.sink() || parent[node] >= 0;
    while (!IntStream.range(0, 30).allMatch(joined)) {
      double[] far =
          IntStream.range(0, 30).mapToDouble(node -> joined.test(node) ? 0 : 1e18).toArray();
      int[] via = new int[30];
      for (int step = 0; step < 30 * 30; step++) {
        int node = step % 30;
        for (int next : network.neighbours(node)) {
          double length =
              far[node]
                  + 1e6
                  + network.positions().get(node).distanceTo(network.positions().get(next));
          via[next] = length < far[next] ? node : via[next];
          far[next] = Math.min(length, far[next]);
        }
      }
      int end =
          IntStream.range(0, 30)
              .filter(joined.negate())
              .boxed()
              .min(
                  Comparator.<Integer, Boolean>comparing(node -> !network.isSource(node))
                      .thenComparingDouble(node -> far[node]))
              .orElseThrow();
      for (int node = end; far[node] > 0; node = via[node]) {
        parent[node] = via[node];
      }
    }
    assertThat(GreedyIncrementalTree.build(network, Settings.defaults()).parents())
        .isEqualTo(parent);
  }

  /**
   * On K4 a uniform draw grows a random recursive tree: a star with chance 1/6, a path with 1/6.
   */
  @Test
  void gitBreaksTiesUniformly() {
    Network complete = Networks.generated(Family.COMPLETE, 4);
    Map<Tree, Long> counts =
        LongStream.range(0, 6000)
            .mapToObj(
                seed -> GreedyIncrementalTree.build(complete, Settings.defaults().withSeed(seed)))
            .collect(Collectors.groupingBy(tree -> tree, Collectors.counting()));
    assertThat(counts.get(new Tree(complete, new int[] {-1, 0, 0, 0}))).isBetween(900L, 1100L);
    assertThat(counts.get(new Tree(complete, new int[] {-1, 0, 1, 2}))).isBetween(125L, 210L);
    assertThat(counts.get(new Tree(complete, new int[] {-1, 2, 3, 0}))).isBetween(125L, 210L);
  }
}
