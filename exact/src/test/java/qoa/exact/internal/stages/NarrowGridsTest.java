package qoa.exact.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Descent;
import qoa.exact.internal.lagrangian.LagrangianDual;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/** Long deadlines on few paths, where prices lie close to the sources' worth. */
class NarrowGridsTest {
  private static Network grid(int rows, int columns, String sink) {
    return Recipe.of(Family.GRID)
        .with(Parameter.NODES, rows * columns)
        .with(Parameter.COLUMNS, columns)
        .with(Parameter.SINK, sink)
        .draw("grid", 1)
        .network();
  }

  /** Prices of 1.5 leave next to no gain, so they give a soft bound of about 1.5 a node. */
  @ParameterizedTest
  @CsvSource({"181,91", "401,201"})
  void aDescentComesBackFromASaturatedBound(int columns, int deadline) {
    SlotGraph graph = new SlotGraph(grid(2, columns, "top"), deadline);
    LagrangianDual dual = new LagrangianDual(graph);
    for (int round = 0; round < 3; round++) {
      dual.settle(1_000, Descent.ROUGH, 0, Budget.start(Settings.defaults()));
      assertThat(dual.softValue()).isLessThan(1.5 * graph.size);
      dual.cool();
    }
  }

  /** A grid of 3 by 41 has the depth 21 from its centre, and so takes 23 slots. */
  @ParameterizedTest
  @CsvSource({"22,false", "23,true"})
  void clauseLearningAloneSaysWhetherEverySourceFits(int deadline, boolean fits) {
    Network network = grid(3, 41, "centre");
    int all = network.reachableWeight();
    Incumbent incumbent =
        new Incumbent(
            network, deadline, Result.of(Schedule.empty(network, deadline)), all, result -> {});
    Settings settings = Settings.defaults().withWorkLimit(30);
    Scheduler.run(
        incumbent,
        Set.of(Technique.LAGRANGIAN, Technique.CLAUSE_LEARNING),
        settings,
        Budget.start(settings));
    assertThat(incumbent.qoa() == all).isEqualTo(fits);
    assertThat(incumbent.result().bound()).isEqualTo(fits ? all : all - 1);
    assertThat(incumbent.result().proof()).isEqualTo(fits ? Proof.CERTIFICATE : Proof.CPSAT);
  }

  /** From the centre, a grid's broadcast time is its depth plus two. */
  @ParameterizedTest
  @CsvSource({"3,61,32", "9,43,26"})
  void aFewDivesRefuteADeadlineThatIsOneTooShort(int rows, int columns, int deadline) {
    Network network = grid(rows, columns, "centre");
    int all = network.reachableWeight();
    Incumbent incumbent =
        new Incumbent(
            network, deadline, Result.of(Schedule.empty(network, deadline)), all, result -> {});
    Scheduler.withWorker(
        incumbent,
        Technique.all(),
        Settings.defaults(),
        Budget.start(Settings.defaults()),
        (worker, budget) -> {
          new FirstMatching(worker).step(budget);
          new LagrangianRoot(worker).step(budget);
          BranchAndBound stage = new BranchAndBound(worker);
          for (int dive = 0; dive < 15; dive++) {
            stage.step(budget);
          }
        });
    assertThat(incumbent.result().bound()).isLessThan(all);
  }
}
