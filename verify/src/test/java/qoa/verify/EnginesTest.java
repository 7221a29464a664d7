package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.exact.Choco;
import qoa.exact.CpSat;
import qoa.exact.Exact;
import qoa.exact.Exhaustive;
import qoa.exact.Guided;
import qoa.exact.MinDeadline;
import qoa.exact.Sweep;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.BuiltInSet;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;

class EnginesTest {
  private static final Settings SETTINGS = Settings.defaults();
  static final List<Algorithm> ENGINES =
      List.of(new CpSat(), new Choco(), new Exhaustive(), new Exact());

  static Answer assertProves(Algorithm engine, Network network, int deadline, int optimum) {
    Answer answer = Answer.solve(engine, network, deadline, SETTINGS);
    assertThat(List.of(answer.qoa(), answer.bound()))
        .as(
            () ->
                "%s at D=%d under %s on %s"
                    .formatted(
                        engine.name(), deadline, network.interference(), Networks.facts(network)))
        .containsOnly(optimum);
    return answer;
  }

  @Property(tries = 600, seed = "1")
  void everyEngineProvesTheBruteForceOptimum(@ForAll long seed) {
    Network network = Networks.random(seed, 10);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    ENGINES.forEach(engine -> assertProves(engine, network, deadline, optimum));
  }

  @Property(tries = 150, seed = "2")
  void waitingAssignmentEqualsTheSolversOnAFixedTree(@ForAll long seed) {
    Network network = Networks.random(seed, 22);
    Tree tree = Networks.randomTree(seed, network);
    int deadline = Networks.deadline(seed, network);
    int value =
        Checker.check(network, deadline, WaitingAssignment.schedule(network, tree, deadline)).qoa();
    ENGINES.forEach(engine -> assertProves(engine, network.restrictedTo(tree), deadline, value));
  }

  @Property(tries = 500, seed = "7")
  void aGreedyScheduleBreaksNoRuleAndTakesAllWhereAllFit(@ForAll long seed) {
    Network network = Networks.random(seed, 22);
    WaitingAssignment tree = new WaitingAssignment(network, Networks.randomTree(seed, network));
    for (int deadline = 0; deadline <= tree.fullDeadline(); deadline++) {
      var verdict = Checker.check(network, deadline, tree.greedySchedule(deadline));
      assertThat(verdict.violations()).isEmpty();
      assertThat(verdict.qoa() == network.reachableSourceCount())
          .isEqualTo(deadline == tree.fullDeadline());
    }
  }

  @Property(tries = 400, seed = "3")
  void noHeuristicBeatsTheOptimumOrBreaksARule(@ForAll long seed) {
    Network network = Networks.random(seed, 11);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    List<Algorithm> others = new ArrayList<>(Algorithms.ours());
    others.removeIf(algorithm -> ENGINES.stream().anyMatch(algorithm.getClass()::isInstance));
    for (Algorithm heuristic : others) {
      Answer answer = Answer.solve(heuristic, network, deadline, SETTINGS.withSeed(seed));
      assertThat(optimum).isBetween(answer.qoa(), answer.bound());
    }
  }

  @Property(tries = 20, seed = "4")
  void exactEqualsCpSatOnFieldsTooLargeForBruteForce(@ForAll long seed) {
    Network field =
        Recipe.of(Family.UNIFORM)
            .with(Parameter.NODES, 50)
            .with(Parameter.DEGREE, 11)
            .draw("field", seed)
            .network();
    Sweep sweep = new Sweep(field);
    for (int deadline : List.of(6, 4, 5)) {
      Answer swept =
          Answer.check("sweep", field, deadline, sweep.solve(deadline, SETTINGS.withThreads(2)), 0);
      assertThat(swept.status()).isEqualTo(Status.OPTIMAL);
      assertProves(new CpSat(), field, deadline, swept.qoa());
    }
  }

  @Property(tries = 300, seed = "5")
  void minDeadlineEqualsBruteForce(@ForAll long seed) {
    Network network = Networks.random(seed, 11);
    MinDeadline found = MinDeadline.solve(network, SETTINGS);
    assertThat(List.of(found.deadline(), found.lowerBound()))
        .containsOnly(BruteForce.minDeadline(network));
    assertThat(Checker.check(network, found.deadline(), found.schedule()).qoa())
        .isEqualTo(network.reachableSourceCount());
  }

  /** The closed form: the depth, plus one for each axis on which the sink is central. */
  @ParameterizedTest
  @CsvSource({"81,corner,16", "81,top,13", "81,centre,10", "400,corner,38"})
  void gridsHaveTheirKnownBroadcastTimes(int nodes, String sink, int deadline) {
    MinDeadline found =
        MinDeadline.solve(
            Recipe.of(Family.GRID)
                .with(Parameter.NODES, nodes)
                .with(Parameter.SINK, sink)
                .draw("grid", 1)
                .network(),
            SETTINGS);
    assertThat(List.of(found.deadline(), found.lowerBound())).containsOnly(deadline);
  }

  @Property(tries = 12, seed = "6")
  void solversConfirmPlantedOptima(@ForAll long seed) {
    Network planted =
        Recipe.of(Family.PLANTED)
            .with(Parameter.NODES, 40)
            .with(Parameter.SOURCES, 0.9)
            .with(Parameter.DEGREE, 4)
            .draw("planted", seed)
            .network();
    for (int deadline = 3; deadline <= 6; deadline++) {
      assertProves(new Exact(), planted, deadline, Math.min(35, (1 << deadline) - 1));
      assertProves(new CpSat(), planted, deadline, Math.min(35, (1 << deadline) - 1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "S,'',3,0",
    "Srr,0-1 1-2 0-2,1,0",
    "Sss,0-1 1-2 0-2,0,0",
    "Ssss,0-1 2-3,2,1",
    "Ssrs,0-1 1-2 2-3 3-0,2147483647,2"
  })
  void edgeCasesAreValidForEveryAlgorithm(String roles, String links, int deadline, int optimum) {
    Algorithms.ours()
        .forEach(
            algorithm -> assertProves(algorithm, Networks.of(roles, links), deadline, optimum));
  }

  /** The planted optimum is known, so a bound under it or a false "optimal" would show. */
  @ParameterizedTest
  @ValueSource(ints = {0, 30, 300})
  void aSolveCutShortGivesAValidScheduleAndATrueBound(int millis) {
    Network planted = Networks.generated(Family.PLANTED, 512);
    for (Algorithm engine : List.of(new CpSat(), new Choco(), new Exact(), new Guided())) {
      assertThat(
              Answer.solve(
                      engine,
                      planted,
                      9,
                      SETTINGS.withThreads(2).withTimeLimit(Duration.ofMillis(millis)))
                  .bound())
          .isEqualTo(511);
    }
    Network grid = Networks.generated(Family.GRID, 16);
    Answer cut =
        Answer.solve(new Exhaustive(), grid, 4, SETTINGS.withTimeLimit(Duration.ofMillis(millis)));
    assertThat(BruteForce.optimum(grid, 4)).isBetween(cut.qoa(), cut.bound());
  }

  @Test
  void certifyingNeitherWeakensACertificateNorHidesAFalseBound() {
    Network field = BuiltInSet.PAPER_DEFAULT.members().get(12).draw().network();
    Result proved = new Exact().solve(field, 6, SETTINGS);
    Result hurried = Exact.certify(field, 6, proved, SETTINGS.withTimeLimit(Duration.ZERO));
    assertThat(CertificateChecker.bound(field, 6, hurried.certificate().orElseThrow()))
        .isEqualTo(proved.bound());
    Result lie = Result.of(Schedule.empty(field, 6)).withBound(0, Proof.CPSAT);
    assertThatThrownBy(() -> Answer.check("x", field, 6, Exact.certify(field, 6, lie, SETTINGS), 0))
        .isInstanceOf(Fault.class);
  }

  @Test
  void aCrossCheckThatCannotFinishIsCountedAndCostsNoRows() {
    Inputs inputs =
        new Inputs(
            List.of(Instance.of(Networks.generated(Family.COMPLETE, 600), List.of(0, 10))),
            Map.of());
    Results results =
        new Comparison(inputs, List.of(PaperAlgorithm.GIT), 1, SETTINGS, true)
            .run(Comparison.Progress.NONE);
    assertThat(List.of(results.rows().size(), results.unconfirmed())).containsExactly(2, 1);
  }

  @Test
  void aContradictionIsAFault() {
    Network network = Networks.of("Ssss", "0-1 0-2 1-3");
    Result best = new Exact().solve(network, 2, SETTINGS);
    Result none = Result.of(Schedule.empty(network, 2));
    assertThatThrownBy(() -> Answer.check("x", network, 2, best.withBound(2, Proof.CPSAT), 0))
        .isInstanceOf(Fault.class);
    assertThatThrownBy(() -> Answer.check("x", network, 1, best, 0)).isInstanceOf(Fault.class);
    assertThatThrownBy(
            () ->
                Answer.check(
                    "x", network, 2, none.withCertificate(0, best.certificate().orElseThrow()), 0))
        .isInstanceOf(Fault.class)
        .hasMessageContaining("proves only 3");
    Answer liar = Answer.check("x", network, 2, none.withBound(0, Proof.CHOCO), 0);
    assertThatThrownBy(() -> liar.confirmWith(Answer.check("y", network, 2, best, 0), "x and y"))
        .isInstanceOf(Fault.class);
  }
}
