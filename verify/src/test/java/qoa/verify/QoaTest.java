package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.ScheduleRow;
import qoa.instances.Tree;
import qoa.instances.format.CertificateFiles.Labelled;

/** The library's entry, through its public face alone. */
class QoaTest {
  private static final Qoa QOA = Qoa.with(Settings.defaults());
  private static final Network PAIR = Networks.of("Ss", "0-1");

  private static Network network(long seed) {
    return switch (Math.floorMod(seed, 3)) {
      case 0 -> Networks.random(seed, 8);
      case 1 -> Networks.withSinksAndWeights(seed, 8);
      default -> Networks.underProtocol(seed, 7);
    };
  }

  private static void assertEveryCallFinds(Problem problem, int optimum) {
    Outcome solved = QOA.solve(problem);
    Outcome certified = QOA.certify(problem);
    for (Outcome outcome : List.of(solved, certified, QOA.crossCheck(solved))) {
      assertThat(outcome.score()).isEqualTo(optimum);
      assertThat(outcome.bound()).isEqualTo(optimum);
      assertThat(outcome.optimal()).isTrue();
      Outcome given = QOA.check(problem, outcome.schedule());
      assertThat(given.score()).isEqualTo(optimum);
      assertThat(given.certified()).isFalse();
      outcome
          .certificate()
          .ifPresent(
              certificate ->
                  assertThat(QOA.check(given, certificate).optimal())
                      .isEqualTo(outcome.certified()));
    }
    assertThat(certified.certified()).isTrue();
  }

  @Property(tries = 30, seed = "1")
  void everyCallFindsTheBruteForceQoa(@ForAll long seed) {
    Network network = network(seed);
    int deadline = Networks.deadline(seed, network);
    assertEveryCallFinds(
        Problem.atDeadline(network, deadline), BruteForce.optimum(network, deadline));
  }

  @Property(tries = 30, seed = "2")
  void everyCallFindsTheBruteForceLatency(@ForAll long seed) {
    Network network = network(seed);
    assertEveryCallFinds(Problem.leastLatency(network), BruteForce.minDeadline(network));
  }

  @Property(tries = 30, seed = "3")
  void aTreeIsOptimalOnlyIfItScoresTheOptimum(@ForAll long seed) {
    Network network = network(seed);
    Tree tree = Networks.randomTree(seed, network);
    int deadline = Networks.deadline(seed, network);
    Problem problem = Problem.atDeadline(network, deadline);
    Outcome mine =
        QOA.check(QOA.check(problem, tree), QOA.certify(problem).certificate().orElseThrow());
    int ofTree = BruteForce.optimum(network.restrictedTo(tree), deadline);
    assertThat(mine.score()).isEqualTo(ofTree);
    assertThat(mine.optimal()).isEqualTo(ofTree == BruteForce.optimum(network, deadline));
  }

  @Property(tries = 30, seed = "4")
  void aHeuristicIsCertifiedOnlyIfItScoresTheOptimum(@ForAll long seed) {
    Network network = Networks.random(seed, 9);
    int deadline = Networks.deadline(seed, network);
    Outcome git = QOA.certify(Problem.atDeadline(network, deadline), PaperAlgorithm.GIT);
    int optimum = BruteForce.optimum(network, deadline);
    assertThat(git.bound()).isGreaterThanOrEqualTo(optimum);
    assertThat(git.certified()).isEqualTo(git.score() == optimum);
  }

  @Test
  void anInvalidScheduleIsNeverOptimalEvenAtABoundOfZero() {

    Problem problem = Problem.atDeadline(PAIR, 0);
    Labelled certificate = QOA.certify(problem).certificate().orElseThrow();
    List<ScheduleRow> late = List.of(new ScheduleRow(PAIR.id(1), PAIR.id(0), OptionalInt.of(0)));
    Outcome judged = QOA.check(QOA.check(problem, late, Map.of()), certificate);
    assertThat(List.of((long) judged.qoa(), judged.bound())).containsOnly(0L);
    assertThat(judged.status()).isEqualTo(Status.INVALID);
    assertThat(judged.certified()).isFalse();
    assertThatThrownBy(judged::score).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aLatencyMustCollectEverySource() {

    Outcome judged = QOA.check(Problem.leastLatency(PAIR), List.of(), Map.of());
    assertThat(judged.leftOut()).containsExactly(PAIR.id(1));
    assertThat(judged.status()).isEqualTo(Status.INVALID);
  }

  @Test
  void aCertificateForAnotherDeadlineIsRecomputed() {

    Labelled none = QOA.certify(Problem.atDeadline(PAIR, 0)).certificate().orElseThrow();
    List<String> notices = new ArrayList<>();
    Outcome idle = QOA.check(Problem.atDeadline(PAIR, 1), List.of(), Map.of());
    assertThat(QOA.withNotices(notices::add).check(idle, none).status()).isEqualTo(Status.FEASIBLE);
    assertThat(notices).containsExactly("it was made for the deadline 0, not 1");
  }

  @Test
  void whatHasNoMeaningIsRefused() {

    assertThatThrownBy(() -> Problem.atDeadline(PAIR, -1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> QOA.certify(Problem.leastLatency(PAIR), PaperAlgorithm.GIT))
        .hasMessageContaining("only exact");
  }

  @Test
  void everyEntryTellsOfAMissingScheduleByAFailure(@TempDir Path empty) {
    Algorithm none = Algorithms.schedules("none", empty);
    Settings settings = Settings.defaults();
    List<ThrowingCallable> calls =
        List.of(
            () -> QOA.solve(Problem.atDeadline(PAIR, 1), none),
            () -> QOA.certify(Problem.atDeadline(PAIR, 1), none),
            () -> QOA.solve(Problem.leastLatency(PAIR), none),
            () -> Answer.solve(none, PAIR, 1, settings),
            () -> LatencyAnswer.solve(none, PAIR, settings),
            () -> none.solve(PAIR, 1, settings));
    for (ThrowingCallable call : calls) {
      assertThatThrownBy(call)
          .isInstanceOfSatisfying(
              Failure.class, failure -> assertThat(failure.status()).isEqualTo(Status.INVALID));
    }
  }
}
