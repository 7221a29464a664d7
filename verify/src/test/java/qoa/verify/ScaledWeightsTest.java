package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import qoa.exact.Choco;
import qoa.exact.CpSat;
import qoa.exact.Exact;
import qoa.exact.Exhaustive;
import qoa.exact.Guided;
import qoa.exact.Sweep;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Position;
import qoa.instances.Role;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.check.CertificateChecker;

/** Weights with a common divisor, up to the largest total. */
class ScaledWeightsTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final List<Algorithm> SOLVERS =
      List.of(new Exact(), new CpSat(), new Choco(), new Exhaustive());

  /** In a complete graph two slots collect any three sources, and so the heaviest. */
  @Test
  void heavyWeightsThatDifferByLittle() {
    NetworkBuilder builder = new NetworkBuilder();
    Position spot = new Position(BigDecimal.ZERO, BigDecimal.ZERO);
    int[] extra = {0, 0, 2, 4, 4, 4};
    for (int node = 0; node < extra.length; node++) {
      builder.addNode("n" + node, Role.SOURCE, spot);
      builder.setWeight(node, 150_000_002 + extra[node]);
    }
    builder.addNode("sink", Role.SINK, spot);
    builder.linkWithin(BigDecimal.ONE);
    Network complete = builder.build("complete");
    for (Algorithm solver : SOLVERS) {
      Answer answer = Answer.solve(solver, complete, 2, SETTINGS);
      assertThat(List.of(answer.qoa(), answer.bound())).containsOnly(3 * 150_000_006);
    }
  }

  @Property(tries = 40, seed = "1")
  void everySolverAndAllItsProgressSpeakInTheGivenUnits(@ForAll long seed) {
    Network small =
        seed % 2 == 0 ? Networks.withSinksAndWeights(seed, 7) : Networks.underProtocol(seed, 7);
    int most = 1_000_000_000 / Math.max(1, small.totalWeight());
    Network network = Networks.scaled(small, most - new SplittableRandom(seed).nextInt(most) / 2);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    for (Algorithm solver : SOLVERS) {
      List<Result> shown = Collections.synchronizedList(new ArrayList<>());
      Answer answer = Answer.solve(solver, network, deadline, SETTINGS.withProgress(shown::add));
      assertThat(List.of(answer.qoa(), answer.bound())).containsOnly(optimum);
      for (Result result : shown) {
        assertThat(result.bound()).isGreaterThanOrEqualTo(optimum);
        if (result.proof() == Proof.CERTIFICATE) {
          assertThat(
                  CertificateChecker.bound(network, deadline, result.certificate().orElseThrow()))
              .isBetween((long) optimum, (long) result.bound());
        }
      }
    }
  }

  /** The factor is a prime, so the certificate's scale can take none of it. */
  @Test
  void aSearchIsTheSameInAnyUnitAndItsCertificateHoldsThere() {
    int factor = 1_000_003;
    Network field =
        Recipe.of(Family.UNIFORM)
            .with(Parameter.NODES, 120)
            .with(Parameter.WEIGHTS, "1..10")
            .draw("field", 1)
            .network();
    Network heavy = Networks.scaled(field, factor);
    for (Algorithm algorithm : List.of(new Exact(), new Guided())) {
      Answer light = Answer.solve(algorithm, field, 5, SETTINGS.withEffort(0.1));
      Answer scaled = Answer.solve(algorithm, heavy, 5, SETTINGS.withEffort(0.1));
      assertThat(scaled.result().schedule()).isEqualTo(light.result().schedule());
      assertThat(scaled.bound()).isEqualTo(factor * light.bound());
      assertThat(scaled.proof()).isEqualTo(Proof.CERTIFICATE);
    }

    Answer proved = Answer.solve(new Exact(), heavy, 5, SETTINGS);
    Sweep sweep = new Sweep(heavy);
    sweep.remember(5, proved.result());
    Result unbounded = Result.of(proved.result().schedule());
    for (Result again :
        List.of(
            sweep.solve(5, SETTINGS.withTimeLimit(Duration.ZERO)),
            Exact.certify(heavy, 5, unbounded, SETTINGS))) {
      assertThat(CertificateChecker.bound(heavy, 5, again.certificate().orElseThrow()))
          .isEqualTo(again.bound())
          .isEqualTo(proved.qoa());
    }
  }
}
