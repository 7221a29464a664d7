package qoa.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import qoa.fixtures.Networks;
import qoa.heuristic.ParentChanging.Rule;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.Family;

class ParentChangingTest {
  private static int subtreeValue(Network network, int[] parents, int root, int wait) {
    return new WaitingAssignment(network, new Tree(network, parents)).value(root, wait);
  }

  /** Follows a chain, and works out each step again from nothing. */
  @Property(tries = 150, seed = "1")
  void eachStepIsAlgorithm1(@ForAll long seed, @ForAll boolean first) {
    Network network = Networks.random(seed, 14);
    Schedule start =
        WaitingAssignment.schedule(
            network, Networks.randomTree(seed, network), Networks.deadline(seed, network));
    ParentChanging chain =
        new ParentChanging(
            network,
            start,
            first ? Rule.APPROX_1 : Rule.APPROX_2,
            Settings.defaults().withSeed(seed));
    for (int step = 0; step < 30; step++) {
      Schedule before = chain.state();
      assertThat(chain.moves())
          .map(move -> List.of(move.node(), move.to()))
          .isEqualTo(allowedPairs(network, before));
      chain
          .step()
          .ifPresent(
              move -> {
                int[] moved = before.parents();
                moved[move.node()] = move.to();
                ToIntFunction<int[]> both =
                    parents ->
                        IntStream.of(move.from(), move.to())
                            .map(
                                root ->
                                    subtreeValue(network, parents, root, before.waitingTime(root)))
                            .sum();
                assertThat(move.previous())
                    .isEqualTo(
                        first
                            ? both.applyAsInt(before.parents())
                            : before.waitingTime(move.node()));
                assertThat(move.next())
                    .isEqualTo(first ? both.applyAsInt(moved) : before.waitingTime(move.to()));
                assertThat(move.probability())
                    .isCloseTo(
                        Math.exp(2 * move.next() - 0.2)
                            / (Math.exp(2 * move.previous()) + Math.exp(2 * move.next())),
                        within(1e-12));
                if (!chain.state().equals(before)) {
                  assertThat(chain.state())
                      .isEqualTo(rescheduled(network, moved, before.waitingTimes(), move));
                }
              });
    }
  }

  private static List<List<Integer>> allowedPairs(Network network, Schedule state) {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.neighbours(node)) {
        int from = node;
        boolean below =
            IntStream.iterate(other, above -> above >= 0, state::parent)
                .anyMatch(above -> above == from);
        if (state.parent(node) >= 0
            && !below
            && state.waitingTime(other) >= state.waitingTime(node)) {
          pairs.add(List.of(node, other));
        }
      }
    }
    return pairs;
  }

  private static Schedule rescheduled(Network network, int[] parents, int[] waits, Move move) {
    for (int root : List.of(move.from(), move.to())) {
      BitSet all = new BitSet();
      all.set(0, network.size());
      new WaitingAssignment(network, new Tree(network, parents)).reschedule(root, waits, all);
    }
    return new Schedule(parents, waits);
  }

  @Test
  void aHugeBetaDoesNotOverflow() {
    Network network = Networks.generated(Family.COMPLETE, 6);
    Schedule start = WaitingAssignment.schedule(network, Networks.randomTree(1, network), 3);
    assertThat(
            new ParentChanging(
                    network,
                    start,
                    Rule.EXACT_UNRESTRICTED,
                    Settings.defaults().withAlpha(0).withBeta(1e300))
                .moves())
        .allSatisfy(
            move ->
                assertThat(move.probability())
                    .isEqualTo((1 + Integer.signum(move.next() - move.previous())) / 2.0));
  }

  @Test
  void theTraceRunsFromTheStartingTreeToTheResult() {
    Network network = Networks.generated(Family.UNIFORM, 60);
    List<Iteration> trace = new ArrayList<>();
    Schedule result =
        PaperAlgorithm.APPROX_1
            .solve(network, 6, Settings.defaults().withTrace(trace::add))
            .schedule();
    assertThat(trace).hasSize(51);
    assertThat(trace.get(0).schedule())
        .isEqualTo(PaperAlgorithm.GIT.solve(network, 6, Settings.defaults()).schedule());
    assertThat(trace.get(50).schedule())
        .isEqualTo(result)
        .isEqualTo(PaperAlgorithm.APPROX_1.solve(network, 6, Settings.defaults()).schedule());
    assertThat(result)
        .isNotEqualTo(
            PaperAlgorithm.APPROX_1.solve(network, 6, Settings.defaults().withSeed(2)).schedule());
    IntStream.rangeClosed(1, 50)
        .forEach(
            step ->
                assertThat(trace.get(step).accepted())
                    .isEqualTo(!trace.get(step).schedule().equals(trace.get(step - 1).schedule())));
  }
}
