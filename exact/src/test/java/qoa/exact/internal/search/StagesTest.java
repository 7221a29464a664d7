package qoa.exact.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.models.NativeLibrary;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.ProvedBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.prices.Windows;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/**
 * The stages of the pipeline, each on its own: small networks would close before most of them ran.
 */
class StagesTest {
  private static final Settings SETTINGS = Settings.defaults();

  private static Incumbent fromNothing(Network network, int deadline) {
    return new Incumbent(
        network, deadline, Result.of(Schedule.empty(network, deadline)), 0, result -> {});
  }

  private static ProvedBound randomPrices(SlotGraph graph, long seed) {
    Random random = new Random(seed);
    return new ProvedBound(graph, new Windows(graph), node -> 1.5 * random.nextDouble());
  }

  @Test
  void aBoundAndAScheduleThatContradictEachOtherEndTheSolveInEitherOrder() {
    Network chain = Networks.of("Sss", "0-1 1-2");
    Schedule both = new Schedule(new int[] {-1, 0, 1}, new int[] {2, 1, 0});
    Incumbent first = fromNothing(chain, 2);
    first.offer(both);
    assertThatThrownBy(() -> first.offerBound(1, Proof.CPSAT))
        .hasMessage("the bound 1 (cpsat) on test lies under a schedule with QoA 2");
    assertThat(first.result().bound()).isEqualTo(2);
    Incumbent second = fromNothing(chain, 2);
    second.offerBound(1, Proof.CPSAT);
    assertThatThrownBy(() -> second.offer(both)).hasMessageContaining("lies under a schedule");
  }

  @Property(tries = 200, seed = "3")
  void reducedCostsNeverCostCpSatTheOptimum(@ForAll long seed, @ForAll boolean tight) {
    NativeLibrary.require(Countdown.start(Settings.defaults()));
    Network network = Networks.random(seed, 11);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    SlotGraph graph = new SlotGraph(network, deadline);
    PriceSearch priceSearch = new PriceSearch(graph);
    priceSearch.settle(new SoftBoundDescent.Goal(200, 1e-4, 0), Countdown.start(SETTINGS));
    // Asking for the optimum or nothing removes the most variables that may be removed.
    Incumbent incumbent =
        new Incumbent(
            network, deadline, Result.of(Schedule.empty(network, deadline)), optimum, result -> {});
    new CpSatStage(
            graph,
            tight ? priceSearch.bound() : randomPrices(graph, seed),
            incumbent,
            RandomSource.SPLIT_MIX_64.create(seed))
        .solveWhole(Countdown.start(SETTINGS));
    assertThat(List.of(incumbent.qoa(), incumbent.result().bound())).containsOnly(optimum);
  }

  @Property(tries = 200, seed = "6")
  void decidingStepsTheBoundDownToTheOptimum(@ForAll long seed) {
    NativeLibrary.require(Countdown.start(Settings.defaults()));
    Network network = Networks.random(seed, 11);
    int deadline = Networks.deadline(seed, network);
    SlotGraph graph = new SlotGraph(network, deadline);
    PriceSearch priceSearch = new PriceSearch(graph);
    priceSearch.settle(new SoftBoundDescent.Goal(200, 1e-4, 0), Countdown.start(SETTINGS));
    Incumbent incumbent = fromNothing(network, deadline);
    CpSatStage stage =
        new CpSatStage(
            graph,
            seed % 2 == 0 ? priceSearch.bound() : randomPrices(graph, seed),
            incumbent,
            RandomSource.SPLIT_MIX_64.create(seed));
    for (int step = 0; step < network.size() && !incumbent.closed(); step++) {
      stage.decide(Countdown.start(SETTINGS));
    }
    assertThat(List.of(incumbent.qoa(), incumbent.result().bound()))
        .containsOnly(BruteForce.optimum(network, deadline));
  }

  @Property(tries = 60, seed = "7")
  void beliefsAloneFindAHiddenIdealTree(@ForAll long seed) {
    Network network =
        Recipe.of(Family.PLANTED)
            .with(Parameter.NODES, 32)
            .with(Parameter.DEGREE, 3)
            .draw("planted", seed)
            .network();
    Incumbent incumbent = fromNothing(network, 5);
    Reinforcement reinforcement =
        new Reinforcement(
            new SlotGraph(network, 5), incumbent, RandomSource.SPLIT_MIX_64.create(seed));
    for (int run = 0; run < 4 && !incumbent.closed(); run++) {
      reinforcement.run(true, Countdown.start(SETTINGS).orWhen(incumbent::closed));
    }
    assertThat(incumbent.qoa()).isEqualTo(31);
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
            new PriceSearch(graph),
            randomPrices(graph, seed),
            new PriceSearch(graph).start(),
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
   * The sink has a leaf, and the root of an ideal tree of 2^order nodes. All fit in order + 1
   * slots, but the guidance gives the last one to the leaf, which costs half of the tree.
   */
  @Property(tries = 20, seed = "8")
  void pullsWinBackWhatADecoyCost(@ForAll long seed) {
    int order = 3 + Math.floorMod(seed, 4);
    int tree = 1 << order;
    StringBuilder links = new StringBuilder("0-1 0-2");
    for (int member = 1; member < tree; member++) {
      links.append(" " + (2 + member) + "-" + (2 + (member & (member - 1))));
    }
    SlotGraph graph =
        new SlotGraph(Networks.of("S" + "s".repeat(1 + tree), links.toString()), order + 1);
    double[][] guidance = graph.table();
    for (int slot = 1; slot <= order; slot++) {
      for (int node = 1; node < graph.senders(slot); node++) {
        int member = graph.original[node] - 2;
        guidance[slot][node] =
            member < 0 ? 100.0 * order + 0.1 : 100 * Integer.numberOfTrailingZeros(member | tree);
      }
    }
    Countdown countdown = Countdown.start(SETTINGS);
    assertThat(
            graph.qoa(SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown)))
        .isEqualTo(tree / 2 + 1);
    assertThat(
            new Pulling(graph, guidance, RandomSource.SPLIT_MIX_64.create(seed))
                .run(countdown)
                .qoa())
        .isEqualTo(tree + 1);
  }

  @Property(tries = 200, seed = "9")
  void pullsEndBetweenThePlainMatchingAndTheOptimum(@ForAll long seed) {
    Network network = Networks.withSinksAndWeights(seed, 11);
    int deadline = Networks.deadline(seed, network);
    SlotGraph graph = new SlotGraph(network, deadline);
    Random random = new Random(seed);
    double[][] guidance = graph.table();
    for (double[] slot : guidance) {
      Arrays.setAll(slot, node -> -graph.unit * random.nextDouble());
    }
    Countdown countdown = Countdown.start(SETTINGS);
    Schedule plain = SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
    Draft pulled =
        new Pulling(graph, guidance, RandomSource.SPLIT_MIX_64.create(seed)).run(countdown);
    assertThat(graph.toNetwork(pulled.local()).qoa(network))
        .isBetween(graph.qoa(plain), BruteForce.optimum(network, deadline));
  }
}
