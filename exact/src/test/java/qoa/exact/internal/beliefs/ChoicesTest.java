package qoa.exact.internal.beliefs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChoicesTest {
  private static final int SLOTS = 4;
  private static final int LINKS = 3;

  /** Lists the ways one by one. */
  private static double ways(Choices choices, int slot, int used) {
    if (slot == SLOTS) {
      return 0;
    }
    double total =
        choices.otherParent[slot] + choices.otherChild[slot] * ways(choices, slot + 1, used);
    for (int link = 0; link < LINKS; link++) {
      if ((used >> link & 1) == 0) {
        total +=
            choices.parent[slot][link]
                + choices.child[slot][link] * ways(choices, slot + 1, used | 1 << link);
      }
    }
    return total;
  }

  @Property(tries = 50, seed = "1")
  void theTotalAndItsDerivativesAreThoseOfAllWaysListed(@ForAll long seed) {
    Random random = new Random(seed);
    Choices choices = new Choices(SLOTS, LINKS);
    for (int slot = 0; slot < SLOTS; slot++) {
      choices.child[slot] = random.doubles(LINKS).toArray();
      choices.parent[slot] = random.doubles(LINKS).toArray();
      choices.otherChild[slot] = random.nextDouble();
      choices.otherParent[slot] = random.nextDouble();
    }
    double listed = ways(choices, 0, 0);
    assertThat(choices.total(SLOTS, LINKS)).isCloseTo(listed, withinPercentage(1e-9));
    assertThat(Arrays.stream(choices.sending).sum()).isCloseTo(listed, withinPercentage(1e-9));
    int slot = random.nextInt(SLOTS - 1);
    int link = random.nextInt(LINKS);
    choices.child[slot][link]++;
    assertThat(ways(choices, 0, 0))
        .isCloseTo(listed + choices.byChild[slot][link], withinPercentage(1e-9));
    choices.child[slot][link]--;
    choices.parent[slot][link]++;
    assertThat(ways(choices, 0, 0))
        .isCloseTo(listed + choices.byParent[slot][link], withinPercentage(1e-9));
  }
}
