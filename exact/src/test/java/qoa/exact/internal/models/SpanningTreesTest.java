package qoa.exact.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.exact.Exhaustive;
import qoa.fixtures.Networks;
import qoa.instances.Network;
import qoa.instances.generate.Family;

class SpanningTreesTest {
  /**
   * Cayley's formula for complete graphs, and the published counts for the 3 x 3 grid and the cube.
   */
  @ParameterizedTest
  @CsvSource({
    "COMPLETE,1,1",
    "COMPLETE,4,16",
    "COMPLETE,6,1296",
    "GRID,9,192",
    "HYPERCUBE,8,384",
    "CHAIN,5,1"
  })
  void spanningTreesAreCountedAndVisitedOnce(Family family, int nodes, int trees) {
    Network network = Networks.generated(family, nodes);
    assertThat(new SpanningTrees(network).count()).isEqualTo(trees);
    assertThat(Exhaustive.spanningTrees(network, trees)).hasSize(trees).doesNotHaveDuplicates();
  }
}
