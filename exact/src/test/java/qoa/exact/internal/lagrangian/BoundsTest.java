package qoa.exact.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import qoa.exact.internal.base.SendFilter;
import qoa.exact.internal.base.Series;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.SpinPool;
import qoa.fixtures.Networks;
import qoa.instances.Network;
import qoa.instances.generate.Family;

class BoundsTest {
  @Property(tries = 300, seed = "1")
  void ourSeriesMatchTheLibrarys(@ForAll long seed) {
    double x = new SplittableRandom(seed).nextDouble(-39, 900);
    assertThat(Series.exp2(x) / Math.pow(2, x)).isCloseTo(1, within(1e-9));
    assertThat(Series.log2(Math.pow(2, Math.abs(x)))).isCloseTo(Math.abs(x), within(1e-9));
  }

  @Property(tries = 100, seed = "2")
  void theSoftBoundsGradientIsItsSlope(@ForAll long seed, @ForAll boolean cold) {
    SlotGraph graph = new SlotGraph(Networks.random(seed, 10), 3);
    double temperature = cold ? 0.001 : 0.2;
    double[] prices = new Random(seed).doubles(graph.size).toArray();
    SmoothedDual soft = new PlainSmoothedDual(graph, graph.deadline, 1, SpinPool.ALONE);
    Domains open = new Domains(graph);
    for (int node = 1; node < graph.size; node++) {
      double low = soft.evaluate(prices, temperature, open);
      assertThat(low)
          .isGreaterThan(new LagrangianBound(graph, open, each -> prices[each]).value() - 1e-4);
      double slope = 1 - soft.uses()[node];
      prices[node] += 1e-3 * temperature;
      assertThat((soft.evaluate(prices, temperature, open) - low) / (1e-3 * temperature))
          .isCloseTo(slope, within(0.02));
    }
  }

  @Property(tries = 200, seed = "4")
  void hotRingsKeepTheGradientAndStayJustAboveTheHardBound(@ForAll long seed) {
    Network network = Networks.withSinksAndWeights(seed, 14);
    SlotGraph graph = new SlotGraph(network, Networks.deadline(seed, network));
    Random random = new Random(seed);
    double[] prices = random.doubles(graph.size, 0, 1.5 * graph.unit).toArray();
    double heat = random.nextDouble(3, 30);
    SmoothedDual soft = new PlainSmoothedDual(graph, graph.deadline, heat, SpinPool.ALONE);
    Domains open = new Domains(graph);
    double hard = new LagrangianBound(graph, open, each -> prices[each]).value();
    assertThat(soft.evaluate(prices, 1e-6 * graph.unit, open))
        .isCloseTo(hard, within(0.01 * graph.unit));
    double temperature = 0.05 * graph.unit;
    double step = 0.01 * temperature;
    for (int node = graph.sinks; node < graph.size; node++) {
      double low = soft.evaluate(prices, temperature, open);
      assertThat(low).isGreaterThan(hard - 1e-4 * graph.unit);
      double slope = 1 - soft.uses()[node];
      double price = prices[node];
      prices[node] = price + step;
      double rise = soft.evaluate(prices, temperature, open) - low;
      prices[node] = price;
      assertThat(rise / step).isCloseTo((slope + 1 - soft.uses()[node]) / 2, within(0.01));
    }
  }

  @Test
  void reducedCostsRemoveWhatCannotReachTheTarget() {
    // At D=2 only node 1 has a child to bring, so a QoA of 3 needs it in slot 1.
    SlotGraph graph = new SlotGraph(Networks.of("Ssss", "0-1 0-2 1-3"), 2);
    SendFilter filter =
        new LagrangianBound(graph, new Domains(graph), node -> 0).sendsThatCanReach(3);
    assertThat(filter.keeps(1, 0, 1)).isTrue();
    assertThat(filter.keeps(2, 0, 1)).isFalse();
  }

  /**
   * The tolled bound takes a logarithm and exponentials link by link, and shares no loop with the
   * plain one.
   */
  @Property(tries = 200, seed = "3")
  void wideNumbersGiveWhatLogarithmsDo(@ForAll long seed, @ForAll boolean cold) {
    Network network = Networks.random(seed, 14);
    SlotGraph graph = new SlotGraph(network, Networks.deadline(seed, network));
    Random random = new Random(seed);
    double[] prices = random.doubles(graph.size, 0, 1.5).toArray();
    Domains domains = new Domains(graph);
    for (int node = 1; node < graph.size; node += 3) {
      domains =
          random.nextBoolean()
              ? domains.below(node, random.nextInt(3))
              : domains.atLeast(node, random.nextInt(3));
    }
    SmoothedDual plain = new PlainSmoothedDual(graph, graph.deadline, 1, SpinPool.ALONE);
    SmoothedDual tolled = new CliqueSmoothedDual(graph);
    double temperature = cold ? 0.0005 : 0.1;
    plain.evaluate(new double[graph.size], temperature, new Domains(graph));
    assertThat(plain.evaluate(prices, temperature, domains))
        .isCloseTo(tolled.evaluate(prices, temperature, domains), within(1e-4));
    for (int node = 1; node < graph.size; node++) {
      assertThat(plain.uses()[node])
          .isCloseTo(tolled.uses()[node], within(1e-4 * (1 + tolled.uses()[node])));
    }
  }

  @Test
  void threadsThatShareAnEvaluationChangeNoBit() {
    SlotGraph graph = new SlotGraph(Networks.generated(Family.UNIFORM, 3000), 20);
    double[] prices = new Random(1).doubles(graph.size, 0.9, 1.3).toArray();
    Domains open = new Domains(graph);
    SmoothedDual alone = new PlainSmoothedDual(graph, 12, 100, SpinPool.ALONE);
    double value = alone.evaluate(prices, 0.01, open);
    try (SpinPool pool = new SpinPool(3)) {
      assertThat(pool.isWorthCalling(graph.neighbour.length / 2)).isTrue();
      SmoothedDual shared = new PlainSmoothedDual(graph, 12, 100, pool);
      for (int again = 0; again < 20; again++) {
        assertThat(shared.evaluate(prices, 0.01, open)).isEqualTo(value);
        assertThat(shared.uses()).isEqualTo(alone.uses());
      }
    }
  }
}
