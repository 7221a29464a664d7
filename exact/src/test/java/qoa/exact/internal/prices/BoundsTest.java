package qoa.exact.internal.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import qoa.exact.internal.base.SendFilter;
import qoa.exact.internal.base.SlotGraph;
import qoa.fixtures.Networks;

class BoundsTest {
  @Property(tries = 300, seed = "1")
  void ourSeriesMatchTheLibrarys(@ForAll long seed) {
    double x = new SplittableRandom(seed).nextDouble(-39, 900);
    assertThat(SoftBound.exp2(x) / Math.pow(2, x)).isCloseTo(1, within(1e-9));
    assertThat(SoftBound.log2(Math.pow(2, Math.abs(x)))).isCloseTo(Math.abs(x), within(1e-9));
  }

  @Property(tries = 100, seed = "2")
  void theSoftBoundsGradientIsItsSlope(@ForAll long seed, @ForAll boolean cold) {
    SlotGraph graph = new SlotGraph(Networks.random(seed, 10), 3);
    double temperature = cold ? 0.001 : 0.2;
    double[] prices = new Random(seed).doubles(graph.size).toArray();
    SoftBound soft = new SoftBound(graph);
    Windows open = new Windows(graph);
    for (int node = 1; node < graph.size; node++) {
      double low = soft.evaluate(prices, temperature, open);
      assertThat(low)
          .isGreaterThan(new ProvedBound(graph, open, each -> prices[each]).value() - 1e-4);
      double slope = 1 - soft.uses(node);
      prices[node] += 1e-3 * temperature;
      assertThat((soft.evaluate(prices, temperature, open) - low) / (1e-3 * temperature))
          .isCloseTo(slope, within(0.02));
    }
  }

  @Test
  void reducedCostsRemoveWhatCannotReachTheTarget() {
    // At D=2 only node 1 has a child to bring, so a QoA of 3 needs it in slot 1.
    SlotGraph graph = new SlotGraph(Networks.of("Ssss", "0-1 0-2 1-3"), 2);
    SendFilter filter = new ProvedBound(graph, new Windows(graph), node -> 0).sendsThatCanReach(3);
    assertThat(filter.keeps(1, 0, 1)).isTrue();
    assertThat(filter.keeps(2, 0, 1)).isFalse();
  }
}
