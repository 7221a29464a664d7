package qoa.instances.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.instances.InputException;
import qoa.instances.Network;

/** Each family against its closed forms. */
class WordGraphsTest {
  private static Network draw(Family family, int dimension) {
    return Recipe.of(family).with(Parameter.DIMENSION, dimension).draw("words", 1).network();
  }

  private static Map<Integer, Integer> nodesByDegree(Network network) {
    return Arrays.stream(network.adjacency())
        .collect(Collectors.toMap(neighbours -> neighbours.length, neighbours -> 1, Integer::sum));
  }

  private static int eccentricity(Network network, int from) {
    int[] hops = new int[network.size()];
    Deque<Integer> queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : network.neighbours(node)) {
        if (next != from && hops[next] == 0) {
          hops[next] = hops[node] + 1;
          queue.add(next);
        }
      }
    }
    return Arrays.stream(hops).max().orElseThrow();
  }

  private static void assertShape(Network network, int nodes, int links, int diameter) {
    assertThat(List.of(network.size(), network.linkCount(), network.sourceCount(), network.sink()))
        .containsExactly(nodes, links, nodes - 1, 0);
    assertThat(IntStream.range(0, nodes).map(node -> eccentricity(network, node)).max())
        .hasValue(diameter);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6})
  void butterfly(int d) {
    Network network = draw(Family.BUTTERFLY, d);
    assertShape(network, d * (1 << d), d * (2 << d), 3 * d / 2);
    assertThat(nodesByDegree(network)).isEqualTo(Map.of(4, d * (1 << d)));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6})
  void cubeConnectedCycles(int d) {
    Network network = draw(Family.CUBE_CONNECTED_CYCLES, d);
    assertShape(network, d * (1 << d), d * (3 << (d - 1)), d == 3 ? 6 : 2 * d + d / 2 - 2);
    assertThat(nodesByDegree(network)).isEqualTo(Map.of(3, d * (1 << d)));
  }

  /** The two constant words lose a self-link, and the two alternating ones a repeated link. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 8})
  void deBruijn(int d) {
    Network network = draw(Family.DE_BRUIJN, d);
    assertShape(network, 1 << d, (2 << d) - 3, d);
    assertThat(nodesByDegree(network)).isEqualTo(Map.of(2, 2, 3, 2, 4, (1 << d) - 4));
  }

  /** Alternating words are each other's rotation only if their length is even. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 8})
  void shuffleExchange(int d) {
    Network network = draw(Family.SHUFFLE_EXCHANGE, d);
    assertShape(network, 1 << d, (3 << (d - 1)) - 3 + d % 2, 2 * d - 1);
    assertThat(nodesByDegree(network))
        .isEqualTo(
            d % 2 == 0 ? Map.of(1, 2, 2, 2, 3, (1 << d) - 4) : Map.of(1, 2, 3, (1 << d) - 2));
  }

  /** The ids are documented: 13 is the word 101 on level 1, or the word 1101. */
  @Test
  void nodesAreNumberedByLevelAndWord() {
    assertThat(draw(Family.BUTTERFLY, 3).neighbours(13)).containsExactly(4, 5, 21, 23);
    assertThat(draw(Family.CUBE_CONNECTED_CYCLES, 3).neighbours(13)).containsExactly(5, 15, 21);
    assertThat(draw(Family.DE_BRUIJN, 4).neighbours(13)).containsExactly(6, 10, 11, 14);
    assertThat(draw(Family.SHUFFLE_EXCHANGE, 4).neighbours(13)).containsExactly(11, 12, 14);
  }

  @ParameterizedTest
  @CsvSource({
    "BUTTERFLY,3,15",
    "CUBE_CONNECTED_CYCLES,3,15",
    "DE_BRUIJN,2,18",
    "SHUFFLE_EXCHANGE,2,18"
  })
  void aSizeOutOfRangeIsRefusedBeforeAnyDraw(Family family, int least, int most) {
    assertThat(draw(family, least).unreachableCount()).isZero();
    assertThat(Recipe.of(family).with(Parameter.DIMENSION, most).nodes())
        .isBetween(250_001, 500_000);
    for (int dimension : new int[] {least - 1, most + 1, 64}) {
      assertThatThrownBy(() -> Recipe.of(family).with(Parameter.DIMENSION, dimension))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("--dimension from " + least, "to " + most, "not " + dimension);
    }
    assertThatThrownBy(() -> Recipe.of(family).with(Parameter.NODES, 64))
        .hasMessageContainingAll("takes no --nodes", "--dimension");
  }
}
