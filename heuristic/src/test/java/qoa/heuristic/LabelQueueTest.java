package qoa.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LabelQueueTest {
  private record Label(int node, int hops, double tie) {}

  /** Labels rise as well as fall, and are often equal. */
  @Property(tries = 100, seed = "1")
  void theLeastOfTheLatestLabelsComesFirst(@ForAll long seed) {
    Random random = new Random(seed);
    int nodes = 1 + random.nextInt(40);
    LabelQueue queue = new LabelQueue(nodes);
    Map<Integer, Label> latest = new HashMap<>();
    for (int step = 0; step < 200 || !latest.isEmpty(); step++) {
      if (latest.isEmpty() || (step < 200 && random.nextInt(3) > 0)) {
        Label label = new Label(random.nextInt(nodes), random.nextInt(3), random.nextInt(4) / 2.0);
        latest.put(label.node, label);
        queue.put(label.node, label.hops, label.tie);
      } else {
        Label least =
            Collections.min(
                latest.values(),
                Comparator.comparingInt(Label::hops)
                    .thenComparingDouble(Label::tie)
                    .thenComparingInt(Label::node));
        latest.remove(least.node);
        assertThat(queue.firstTie()).isEqualTo(least.tie);
        assertThat(queue.poll()).isEqualTo(least.node);
      }
      assertThat(queue.isEmpty()).isEqualTo(latest.isEmpty());
    }
  }
}
