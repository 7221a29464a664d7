package qoa.exact.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Team;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.heuristic.Countdown;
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
    PriceSearch priceSearch = new PriceSearch(graph);
    for (int round = 0; round < 3; round++) {
      priceSearch.settle(
          new SoftBoundDescent.Goal(1_000, SoftBoundDescent.ROUGH, 0),
          Countdown.start(Settings.defaults()));
      assertThat(priceSearch.softValue()).isLessThan(1.5 * graph.size);
      priceSearch.cool();
    }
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
    Countdown countdown = Countdown.start(Settings.defaults());
    GuidedStart start =
        GuidedStart.run(network, deadline, incumbent, Team.ALONE, countdown).orElseThrow();
    Diver diver =
        new Diver(
            start,
            new BranchTree(start.graph(), incumbent, start.bound(), start.start()),
            incumbent,
            RandomSource.SPLIT_MIX_64.create(1L));
    for (int dive = 0; dive < 15; dive++) {
      diver.dive(countdown);
    }
    assertThat(incumbent.result().bound()).isLessThan(all);
  }
}
