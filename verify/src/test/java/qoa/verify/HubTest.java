package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import qoa.exact.Exact;
import qoa.exact.Exhaustive;
import qoa.exact.Guided;
import qoa.exact.MinDeadline;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/** Waiting-Assignment under a time limit, at a node with thousands of children. */
class HubTest {
  private static final int CHILDREN = 4_900;
  private static final int DEADLINE = 4_800;
  private static final int DECOY = 2 * CHILDREN + 1;

  /** Each slot but the first brings a child and its leaf. */
  private static final int OPTIMUM = 2 * DEADLINE - 1;

  private static final Settings NO_TIME = Settings.defaults().withTimeLimit(Duration.ZERO);

  /**
   * The sink's children have a leaf each. One more, the decoy, leads to three sources that lie too
   * far away, which only a finished Waiting-Assignment sees.
   */
  private static Network hub(String moreLinks) {
    StringBuilder links = new StringBuilder(moreLinks);
    for (int child = 1; child <= CHILDREN; child++) {
      links.append(" 0-" + child + " " + child + "-" + (CHILDREN + child));
    }
    for (int node = DECOY; node < DECOY + DEADLINE + 4; node++) {
      links.append(" " + (node == DECOY ? 0 : node - 1) + "-" + node);
    }
    return Networks.of(
        "S" + "s".repeat(2 * CHILDREN) + "r".repeat(DEADLINE + 1) + "sss", links.toString());
  }

  @Test
  void withNoTimeLeftEveryAlgorithmSettlesForAValidScheduleAndATrueBound() {
    Network tree = hub("");
    List.of(PaperAlgorithm.GIT, PaperAlgorithm.APPROX_1H, new Exhaustive(), new Exact())
        .forEach(algorithm -> assertSettles(algorithm, tree));
    Network withCycle = hub(DECOY + "-" + (DECOY + 2));
    List.of(new Guided(), new Exact()).forEach(algorithm -> assertSettles(algorithm, withCycle));
  }

  private static void assertSettles(Algorithm algorithm, Network network) {
    Answer answer = Answer.solve(algorithm, network, DEADLINE, NO_TIME);
    assertThat(answer.qoa()).as(algorithm.name()).isBetween(OPTIMUM - 2, OPTIMUM - 1);
    assertThat(answer.bound()).as(algorithm.name()).isGreaterThanOrEqualTo(OPTIMUM);
  }

  @Test
  void withTimeTheOptimumIsProved() {
    Answer answer = Answer.solve(new Exact(), hub(""), DEADLINE, Settings.defaults());
    assertThat(List.of(answer.qoa(), answer.bound())).containsOnly(OPTIMUM);
  }

  /** A slot for each child and the decoy, none of which can use the first. */
  @Test
  void theLeastDeadlineOfATreeNeedsNoTime() {
    Network tree = hub("");
    MinDeadline found = MinDeadline.solve(tree, NO_TIME);
    assertThat(List.of(found.deadline(), found.lowerBound())).containsOnly(CHILDREN + 2);
    assertThat(found.refutation().bound()).isEqualTo(tree.sourceCount() - 1);
  }
}
