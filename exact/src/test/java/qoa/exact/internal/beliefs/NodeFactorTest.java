package qoa.exact.internal.beliefs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NodeFactorTest {
  private static final int SLOTS = 4;
  private static final int LINKS = 3;

  /** Lists the ways one by one. */
  private static double ways(NodeFactor factor, int slot, int used) {
    if (slot == SLOTS) {
      return 0;
    }
    double total =
        factor.otherParent[slot] + factor.otherChild[slot] * ways(factor, slot + 1, used);
    for (int link = 0; link < LINKS; link++) {
      if ((used >> link & 1) == 0) {
        total +=
            factor.parent[slot][link]
                + factor.child[slot][link] * ways(factor, slot + 1, used | 1 << link);
      }
    }
    return total;
  }

  @Property(tries = 50, seed = "1")
  void theTotalAndItsDerivativesAreThoseOfAllWaysListed(@ForAll long seed) {
    Random random = new Random(seed);
    NodeFactor factor = new NodeFactor(SLOTS, LINKS);
    for (int slot = 0; slot < SLOTS; slot++) {
      factor.child[slot] = random.doubles(LINKS).toArray();
      factor.parent[slot] = random.doubles(LINKS).toArray();
      factor.otherChild[slot] = random.nextDouble();
      factor.otherParent[slot] = random.nextDouble();
    }
    double listed = ways(factor, 0, 0);
    assertThat(factor.total(SLOTS, LINKS)).isCloseTo(listed, withinPercentage(1e-9));
    assertThat(Arrays.stream(factor.sending).sum()).isCloseTo(listed, withinPercentage(1e-9));
    int slot = random.nextInt(SLOTS - 1);
    int link = random.nextInt(LINKS);
    factor.child[slot][link]++;
    assertThat(ways(factor, 0, 0))
        .isCloseTo(listed + factor.byChild[slot][link], withinPercentage(1e-9));
    factor.child[slot][link]--;
    factor.parent[slot][link]++;
    assertThat(ways(factor, 0, 0))
        .isCloseTo(listed + factor.byParent[slot][link], withinPercentage(1e-9));
  }
}
