package qoa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Countdown;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.Family;

/**
 * The stages of the pipeline, each on its own: small networks would close before most of them ran.
 */
class StagesTest {
  private static final Settings SETTINGS = Settings.defaults();

  private static Incumbent fromNothing(Network network, int deadline) {
    return new Incumbent(
        network, deadline, Result.of(Schedule.empty(network, deadline)), 0, result -> {});
  }

  private static PricedBound randomPrices(SlotGraph graph, long seed) {
    Random random = new Random(seed);
    return new PricedBound(graph, new Windows(graph), node -> 1.5 * random.nextDouble());
  }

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
          .isGreaterThan(new PricedBound(graph, open, each -> prices[each]).value() - 1e-4);
      double slope = 1 - soft.uses(node);
      prices[node] += 1e-3 * temperature;
      assertThat((soft.evaluate(prices, temperature, open) - low) / (1e-3 * temperature))
          .isCloseTo(slope, within(0.02));
    }
  }

  @Property(tries = 200, seed = "3")
  void reducedCostsNeverCostCpSatTheOptimum(@ForAll long seed, @ForAll boolean tight) {
    NativeLibrary.require();
    Network network = Networks.random(seed, 11);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    SlotGraph graph = new SlotGraph(network, deadline);
    Pricing pricing = new Pricing(graph);
    pricing.settle(new PriceDescent.Goal(200, 1e-4, 0), Countdown.start(SETTINGS));
    // Asking for the optimum or nothing removes the most variables that may be removed.
    Incumbent incumbent =
        new Incumbent(
            network, deadline, Result.of(Schedule.empty(network, deadline)), optimum, result -> {});
    new CpSatStage(
            graph,
            tight ? pricing.bound() : randomPrices(graph, seed),
            incumbent,
            RandomSource.SPLIT_MIX_64.create(seed))
        .solveWhole(Countdown.start(SETTINGS));
    assertThat(List.of(incumbent.qoa(), incumbent.result().bound())).containsOnly(optimum);
  }

  @Property(tries = 200, seed = "6")
  void decidingStepsTheBoundDownToTheOptimum(@ForAll long seed) {
    NativeLibrary.require();
    Network network = Networks.random(seed, 11);
    int deadline = Networks.deadline(seed, network);
    SlotGraph graph = new SlotGraph(network, deadline);
    Pricing pricing = new Pricing(graph);
    pricing.settle(new PriceDescent.Goal(200, 1e-4, 0), Countdown.start(SETTINGS));
    Incumbent incumbent = fromNothing(network, deadline);
    CpSatStage stage =
        new CpSatStage(
            graph,
            seed % 2 == 0 ? pricing.bound() : randomPrices(graph, seed),
            incumbent,
            RandomSource.SPLIT_MIX_64.create(seed));
    for (int step = 0; step < network.size() && !incumbent.closed(); step++) {
      stage.decide(Countdown.start(SETTINGS));
    }
    assertThat(List.of(incumbent.qoa(), incumbent.result().bound()))
        .containsOnly(BruteForce.optimum(network, deadline));
  }

  @Test
  void reducedCostsRemoveWhatCannotReachTheTarget() {
    // At D=2 only node 1 has a child to bring, so a QoA of 3 needs it in slot 1.
    SlotGraph graph = new SlotGraph(Networks.of("Ssss", "0-1 0-2 1-3"), 2);
    SlotModel.Filter filter =
        new PricedBound(graph, new Windows(graph), node -> 0).sendsThatCanReach(3);
    assertThat(filter.keeps(1, 0, 1)).isTrue();
    assertThat(filter.keeps(2, 0, 1)).isFalse();
  }

  @Test
  void neighbourhoodsImproveAPoorSchedule() {
    NativeLibrary.require();
    Network network = Networks.generated(Family.UNIFORM, 120);
    Result poor = PaperAlgorithm.GIT.solve(network, 5, SETTINGS);
    Incumbent incumbent = new Incumbent(network, 5, poor, 0, result -> {});
    SlotGraph graph = new SlotGraph(network, 5);
    new CpSatStage(graph, randomPrices(graph, 1), incumbent, RandomSource.SPLIT_MIX_64.create(1L))
        .solveNeighbourhood(Countdown.start(SETTINGS));
    Schedule better = incumbent.result().schedule();
    assertThat(incumbent.qoa()).isGreaterThan(poor.schedule().sourceCount(network));
    assertThat(
            new WaitingAssignment(network, new Tree(network, better.parents()))
                .value(network.sink(), 5))
        .isGreaterThanOrEqualTo(incumbent.qoa());
    assertThat(incumbent.result().proof()).isEqualTo(Proof.CERTIFICATE);
  }

  @Property(tries = 300, seed = "4")
  void branchAndBoundAloneFindsAndProvesTheOptimum(@ForAll long seed) {
    Network network = Networks.random(seed, 12);
    int deadline = Networks.deadline(seed, network);
    SlotGraph graph = new SlotGraph(network, deadline);
    Incumbent incumbent = fromNothing(network, deadline);
    GuidedStart start =
        new GuidedStart(
            graph,
            new Pricing(graph),
            randomPrices(graph, seed),
            new Pricing(graph).start(),
            graph.table());
    Diver diver =
        new Diver(
            start,
            new BranchTree(graph, incumbent, start.bound(), start.start()),
            incumbent,
            RandomSource.SPLIT_MIX_64.create(seed));
    for (int dive = 0; dive < 1000 && !incumbent.closed(); dive++) {
      diver.dive(Countdown.start(SETTINGS).orWhen(incumbent::closed));
    }
    assertThat(List.of(incumbent.qoa(), incumbent.result().bound()))
        .containsOnly(BruteForce.optimum(network, deadline));
  }

  @Property(tries = 200, seed = "5")
  void annealingAloneReachesTheOptimum(@ForAll long seed) {
    Network network = Networks.random(seed, 9);
    int deadline = Networks.deadline(seed, network);
    SlotGraph graph = new SlotGraph(network, deadline);
    Incumbent incumbent = fromNothing(network, deadline);
    Schedule start =
        SlotMatching.build(graph, (node, slot) -> -graph.worth[node], Countdown.start(SETTINGS));
    incumbent.offer(graph.toNetwork(start));
    new Annealing(graph, start, graph.table(), RandomSource.SPLIT_MIX_64.create(seed))
        .run(300_000, incumbent, Countdown.start(SETTINGS));
    assertThat(incumbent.qoa()).isEqualTo(BruteForce.optimum(network, deadline));
  }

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
