package qoa.exact.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.lagrangian.Domains;
import qoa.exact.internal.lagrangian.LagrangianBound;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.models.NativeLibrary;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.SearchLog;
import qoa.exact.internal.search.SlotMatching;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/** The stages, each on its own: small networks would close before most of them ran. */
class StagesTest {
  private static final Settings SETTINGS = Settings.defaults();

  private static Incumbent fromNothing(Network network, int deadline) {
    return new Incumbent(
        network, deadline, Result.of(Schedule.empty(network, deadline)), 0, result -> {});
  }

  /** Runs a search with these techniques alone. */
  private static Incumbent solved(Incumbent incumbent, long seed, Technique... techniques) {
    Settings settings = SETTINGS.withSeed(seed).withWorkLimit(0.05);
    Scheduler.run(incumbent, Set.of(techniques), settings, Budget.start(settings));
    return incumbent;
  }

  /** Hands over a worker whose root has random prices, or tight ones, and no bound from them. */
  private static void withRoot(
      Incumbent incumbent, long seed, boolean tight, BiConsumer<Worker, Budget> work) {
    Scheduler.withWorker(
        incumbent,
        Technique.all(),
        SETTINGS.withSeed(seed),
        Budget.start(SETTINGS),
        (worker, budget) -> {
          SlotGraph graph = worker.search.graph;
          LagrangianDual dual = new LagrangianDual(graph);
          LagrangianDual.Start start = dual.start();
          dual.settle(200, 1e-4, 0, budget);
          Random random = new Random(seed);
          LagrangianBound bound =
              tight
                  ? dual.bound(budget)
                  : new LagrangianBound(
                      graph, new Domains(graph), node -> 1.5 * graph.unit * random.nextDouble());
          worker.search.root = new Search.Root(dual, bound, start, graph.table(), null, 0);

          work.accept(worker, budget);
        });
  }

  private static void assertProved(Incumbent incumbent) {
    assertThat(List.of(incumbent.qoa(), incumbent.result().bound()))
        .containsOnly(BruteForce.optimum(incumbent.network, incumbent.deadline));
  }

  private static Incumbent small(long seed, Network network) {
    return fromNothing(network, Networks.deadline(seed, network));
  }

  private static Network underEitherRule(long seed, int mostNodes) {
    return seed % 2 == 0
        ? Networks.random(seed, mostNodes)
        : Networks.underProtocol(seed, mostNodes);
  }

  @BeforeProperty
  void load() {
    NativeLibrary.require(Countdown.start(SETTINGS));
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
    Network network = underEitherRule(seed, 11);
    int deadline = Networks.deadline(seed, network);
    // Asking for the optimum or nothing removes the most variables that may be removed.
    Incumbent incumbent =
        new Incumbent(
            network,
            deadline,
            Result.of(Schedule.empty(network, deadline)),
            BruteForce.optimum(network, deadline),
            result -> {});
    withRoot(incumbent, seed, tight, (worker, budget) -> new ReducedModel(worker).step(budget));
    assertProved(incumbent);
  }

  @Property(tries = 200, seed = "6")
  void clauseLearningStepsTheBoundDownToTheOptimum(@ForAll long seed, @ForAll boolean tight) {
    Incumbent incumbent = small(seed, underEitherRule(seed, 11));
    withRoot(
        incumbent,
        seed,
        tight,
        (worker, budget) -> {
          while (!budget.expired()) {
            new ClauseLearning(worker).step(budget);
          }
        });
    assertProved(incumbent);
  }

  @Property(tries = 100, seed = "10")
  void enumerationAloneFindsAndProvesTheOptimum(@ForAll long seed) {
    assertProved(
        solved(small(seed, Networks.underProtocol(seed, 11)), seed, Technique.ENUMERATION));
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
    withRoot(
        incumbent,
        seed,
        false,
        (worker, budget) -> {
          Reinforcement reinforcement = new Reinforcement(worker);
          for (int run = 0; run < 4 && !budget.expired(); run++) {
            reinforcement.run(true, budget);
          }
        });
    assertThat(incumbent.qoa()).isEqualTo(31);
  }

  @Property(tries = 300, seed = "4")
  void branchAndBoundAloneFindsAndProvesTheOptimum(@ForAll long seed) {
    Incumbent incumbent = small(seed, Networks.random(seed, 12));
    withRoot(
        incumbent,
        seed,
        false,
        (worker, budget) -> {
          BranchAndBound stage = new BranchAndBound(worker);
          for (int dive = 0; dive < 1000 && !budget.expired(); dive++) {
            stage.step(budget);
          }
        });
    assertProved(incumbent);
  }

  @Property(tries = 200, seed = "5")
  void annealingAloneReachesTheOptimum(@ForAll long seed) {
    Network network = Networks.random(seed, 9);
    int deadline = Networks.deadline(seed, network);
    SlotGraph graph = new SlotGraph(network, deadline);
    Incumbent incumbent = fromNothing(network, deadline);
    Schedule start =
        SlotMatching.build(graph, (node, slot) -> -graph.worth[node], Budget.start(SETTINGS));
    incumbent.offer(graph.toNetwork(start));
    new SimulatedAnnealing(graph, start, graph.table(), RandomSource.SPLIT_MIX_64.create(seed))
        .run(300_000, incumbent, Budget.start(SETTINGS));
    assertThat(incumbent.qoa()).isEqualTo(BruteForce.optimum(network, deadline));
  }

  @Property(tries = 100, seed = "11")
  void localSearchAloneReachesTheOptimum(@ForAll long seed) {
    Incumbent incumbent = small(seed, Networks.underProtocol(seed, 8).unweighted());
    int optimum = BruteForce.optimum(incumbent.network, incumbent.deadline);
    incumbent.offerBound(optimum, Proof.EXHAUSTIVE);
    assertThat(solved(incumbent, seed, Technique.LOCAL_SEARCH).qoa()).isEqualTo(optimum);
  }

  /**
   * Each slot doubles the nodes that a broadcast in a complete graph or a hypercube has reached.
   */
  @ParameterizedTest
  @EnumSource(names = {"COMPLETE", "HYPERCUBE"})
  void theFirstMatchingFillsEverySlotThatItCan(Family family) {
    Incumbent incumbent = fromNothing(Networks.generated(family, 64), 3);
    assertThat(solved(incumbent, 1, Technique.MATCHING).qoa()).isEqualTo(7);
  }

  /** A chain collects one source a slot, where counting allows the whole star at its far end. */
  @Test
  void theLagrangianBoundSeesABottleneckThatCountingDoesNot() {
    Incumbent incumbent = fromNothing(Networks.of("Ssssssss", "0-1 1-2 2-3 2-4 2-5 2-6 2-7"), 3);
    assertThat(incumbent.result().bound()).isEqualTo(7);
    assertProved(solved(incumbent, 1, Technique.LAGRANGIAN));
    assertThat(incumbent.result().proof()).isEqualTo(Proof.CERTIFICATE);
  }

  /** Where all hear each other, a slot holds one send. Prices on nodes alone allow 2^D - 1. */
  @Test
  void cliqueCutsBoundACompleteGraphByOneSendASlot() {
    Network complete = Networks.generated(Family.COMPLETE, 9).under(Interference.PROTOCOL);
    assertThat(solved(fromNothing(complete, 3), 1, Technique.LAGRANGIAN).result().bound())
        .isEqualTo(7);
    assertThat(
            solved(fromNothing(complete, 3), 1, Technique.LAGRANGIAN, Technique.CLIQUE_CUTS)
                .result()
                .bound())
        .isEqualTo(3);
  }

  @Property(tries = 60, seed = "12")
  void withAChannelForEachSendTheRelaxationSolvesIt(@ForAll long seed) {
    Network network = Networks.random(seed, 9).under(Interference.PROTOCOL.withChannels(9));
    assertProved(
        solved(
            small(seed, network),
            seed,
            Technique.ONE_HOP_RELAXATION,
            Technique.MATCHING,
            Technique.LAGRANGIAN,
            Technique.BRANCH_AND_BOUND));
  }

  @Test
  void coolingAndRoundingEachNarrowTheGapThatTheRootLeaves() {
    Network field =
        Recipe.of(Family.UNIFORM)
            .with(Parameter.NODES, 200)
            .with(Parameter.WEIGHTS, "1..100")
            .draw("field", 1)
            .network();
    Incumbent root = solved(fromNothing(field, 7), 1, Technique.LAGRANGIAN);
    Incumbent cooled = solved(fromNothing(field, 7), 1, Technique.LAGRANGIAN, Technique.COOLING);
    assertThat(cooled.result().bound()).isLessThan(root.result().bound());
    assertThat(
            solved(fromNothing(field, 7), 1, Technique.LAGRANGIAN, Technique.RELAX_AND_FIX).qoa())
        .isBetween(root.qoa() + 1, cooled.result().bound());
  }

  @Test
  void theBandAndTheTemperedLayersEachTightenTheBoundOfALargeFieldForTheSameWork() {
    Network field = Networks.generated(Family.UNIFORM, 8_000);
    Settings settings = SETTINGS.withWorkLimit(1.5);
    Set<Technique> techniques = EnumSet.of(Technique.COOLING);
    int last = Integer.MAX_VALUE;
    for (Technique more :
        List.of(Technique.LAGRANGIAN, Technique.DELAY_BAND, Technique.TEMPERED_LAYERS)) {
      techniques.add(more);
      Incumbent incumbent = fromNothing(field, 28);
      Scheduler.run(incumbent, techniques, settings, Budget.start(settings));
      assertThat(incumbent.result().bound()).as("with %s", more).isLessThan(last);
      last = incumbent.result().bound();
    }
  }

  private static Draft pulled(SlotGraph graph, double[][] guidance, long seed) {
    Budget budget = Budget.start(SETTINGS);
    SearchLog log = new SearchLog(graph.network, graph.deadline, SETTINGS, budget);
    Search search = new Search(graph, Technique.all(), SETTINGS, log, budget);
    return new SqueakyWheel(
            new Worker(search, fromNothing(graph.network, graph.deadline), seed, true))
        .run(guidance, budget);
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
    Budget budget = Budget.start(SETTINGS);
    assertThat(graph.qoa(SlotMatching.build(graph, (node, slot) -> guidance[slot][node], budget)))
        .isEqualTo(tree / 2 + 1);
    assertThat(pulled(graph, guidance, seed).qoa()).isEqualTo(tree + 1);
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
    Budget budget = Budget.start(SETTINGS);
    Schedule plain = SlotMatching.build(graph, (node, slot) -> guidance[slot][node], budget);
    Draft pulled = pulled(graph, guidance, seed);
    assertThat(graph.toNetwork(pulled.local()).qoa(network))
        .isBetween(graph.qoa(plain), BruteForce.optimum(network, deadline));
  }
}
