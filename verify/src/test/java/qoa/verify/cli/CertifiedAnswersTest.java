package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.exact.Exact;
import qoa.fixtures.Networks;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.Network;
import qoa.instances.generate.Family;
import qoa.instances.generate.Member;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.BenchmarkSet;
import qoa.verify.internal.schedule.Certificates;

/** A bound that rests on a search is reached again by a certificate, which is then never lost. */
class CertifiedAnswersTest extends CommandTest {
  /** With weights this fine, CP-SAT goes first. */
  @Test
  void aSetCertifiesWhatCpSatProved() throws IOException {
    Recipe recipe =
        Recipe.of(Family.SMALL_WORLD)
            .with(Parameter.NODES, 60)
            .with(Parameter.WEIGHTS, "1..999999");
    new BenchmarkSet(Member.series("fine", recipe, 4, 1).subList(3, 4), List.of(5))
        .write(path("set"), Optional.of(Settings.defaults()), name -> {});
    assertThat(read("set/manifest.json")).contains("\"proof\" : \"certificate\"");
    Run check =
        qoa(
            "check @set/fine-04.json @set/answers/fine-04-d5.schedule.csv --deadline 5 --json"
                + " --certificate @set/answers/fine-04-d5.certificate.json");
    assertThat(check.exits(0).json()).containsEntry("optimal", true);
    assertThat(check.err()).isEmpty();
  }

  /** This draw is a tree, which Waiting-Assignment solves with no certificate. */
  @ParameterizedTest
  @ValueSource(strings = {"--objective latency", "--deadlines 5"})
  void solvingASetAgainGainsACertificateAndNeverLosesOne(String question) throws IOException {
    String generate =
        "generate uniform --nodes 9 --degree 2 --sources 1 --seed 75 --solve --out @set "
            + question;
    qoa(generate + " --time-limit 0").exits(0);
    assertThat(read("set/manifest.json")).contains(Proof.WAITING_ASSIGNMENT.toString());
    qoa(generate).exits(0);
    String manifest = read("set/manifest.json");
    assertThat(manifest).doesNotContain(Proof.WAITING_ASSIGNMENT.toString());
    qoa(generate + " --time-limit 0").exits(0);
    assertThat(read("set/manifest.json")).isEqualTo(manifest);
  }

  /** Five leaves behind one node give a QoA of 4 in four slots, where counting allows all 6. */
  @Test
  void aSearchWithNoTimeKeepsTheCertificateThatItWasGiven() {
    Network network = Networks.of("Sssssss", "0-1 1-2 1-3 1-4 1-5 1-6");
    Result solved = new Exact().solve(network, 4, Settings.defaults());
    Certificate near = new Certificate.Prices(1, new long[] {0, 5, 0, 0, 0, 0, 0});
    Result kept =
        Certificates.search(network, 4, solved.withCertificate(5, near), Settings.defaults(), 1e6);
    assertThat(kept.certificate()).containsSame(near);
    assertThat(kept.bound()).isEqualTo(4);
  }
}
