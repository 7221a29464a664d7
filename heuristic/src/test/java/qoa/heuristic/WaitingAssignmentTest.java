package qoa.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.Family;

class WaitingAssignmentTest {
  /** The figure is not in the paper's source. This is the tree that its waiting times imply. */
  @Test
  void solvesThePapersExample1() {
    Network network = Networks.of("Ssssssss", "0-1 0-2 0-3 2-4 2-5 3-6 5-7");
    Tree tree = Networks.randomTree(1, network);
    assertThat(WaitingAssignment.schedule(network, tree, 2).sourceCount(network)).isEqualTo(3);
    assertThat(WaitingAssignment.schedule(network, tree, 3).waitingTimes())
        .containsExactly(3, 0, 2, 1, 0, 1, 0, 0);
  }

  @Property(tries = 500, seed = "1")
  void equalsBruteForceOnAnyTree(@ForAll long seed) {
    Network network = Networks.random(seed, 12);
    Tree tree = Networks.randomTree(seed, network);
    Network alone = network.restrictedTo(tree);
    WaitingAssignment assignment = new WaitingAssignment(network, tree);
    for (int deadline = 0; deadline < 6; deadline++) {
      int optimum = BruteForce.optimum(alone, deadline);
      assertThat(assignment.value(network.sink(), deadline)).isEqualTo(optimum);
      assertThat(assignment.schedule(deadline).sourceCount(network)).isEqualTo(optimum);
    }
    assertThat(assignment.fullDeadline()).isEqualTo(BruteForce.minDeadline(alone));
  }

  @Property(tries = 200, seed = "3")
  void shortWorkGivesOneResultAtAnyTimeLimit(@ForAll long seed) {
    Network network = Networks.random(seed, 40);
    Tree tree = Networks.randomTree(seed, network);
    int deadline = Networks.deadline(seed, network);
    assertThat(new WaitingAssignment(network, tree).schedule(deadline, expired()))
        .isEqualTo(WaitingAssignment.schedule(network, tree, deadline));
  }

  /** Each slot but the first brings a child of the hub and its leaf, and the hub is a source. */
  @Test
  void workThatWasAbandonedLeavesNoWrongValue() {
    String links =
        IntStream.range(2, 4902)
            .mapToObj(child -> "1-" + child + " " + child + "-" + (child + 4900))
            .collect(Collectors.joining(" ", "0-1 ", ""));
    Network network = Networks.of("S" + "s".repeat(9801), links);
    WaitingAssignment tree = new WaitingAssignment(network, Networks.randomTree(1, network));
    assertThat(tree.within(expired(), () -> tree.value(0, 4801))).isEmpty();
    assertThat(tree.value(0, 4801)).isEqualTo(2 * 4800);
  }

  private static Countdown expired() {
    return Countdown.start(Settings.defaults().withTimeLimit(Duration.ZERO));
  }

  @Property(tries = 200, seed = "2")
  void movesLeaveNoStaleValue(@ForAll long seed) {
    Network network = Networks.random(seed, 25);
    WaitingAssignment moved = new WaitingAssignment(network, Networks.randomTree(seed, network));
    Random random = new Random(seed);
    for (int step = 0; step < 40; step++) {
      int node = random.nextInt(network.size());
      for (int parent : network.neighbours(node)) {
        if (node != network.sink() && !moved.inSubtree(parent, node) && random.nextBoolean()) {
          moved.move(node, parent);
        }
      }
      int deadline = random.nextInt(8);
      Schedule schedule = moved.schedule(deadline);
      assertThat(schedule)
          .isEqualTo(
              WaitingAssignment.schedule(network, new Tree(network, schedule.parents()), deadline));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 50_000, Integer.MAX_VALUE})
  void aLongChainAndAWideStarGiveTheirClosedForm(int deadline) {
    String star =
        IntStream.range(1, 100_000).mapToObj(leaf -> "0-" + leaf).collect(Collectors.joining(" "));
    for (Network network :
        List.of(
            Networks.generated(Family.CHAIN, 100_000),
            Networks.of("S" + "s".repeat(99_999), star))) {
      for (Algorithm algorithm : List.of(PaperAlgorithm.APPROX_1, PaperAlgorithm.APPROX_2H)) {
        Settings settings = Settings.defaults().withIterations(3);
        assertThat(algorithm.solve(network, deadline, settings).schedule().sourceCount(network))
            .isEqualTo(Math.min(deadline, 99_999));
      }
    }
  }
}
