package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Proof;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;

/** The proof of a least deadline, from the command that writes it to the one that checks it. */
class LeastDeadlineTest extends CommandTest {
  private static final String SOLVE =
      "min-deadline @net.json --json --threads 1 --schedule @s.csv --certificate @c.json";
  private static final String CHECK = "check @net.json @s.csv --json --certificate @c.json";
  private static final String LATENCY = CHECK + " --objective latency";

  /** A sink with five leaves needs five slots, where counting shows only three. */
  private static final Network STAR = Networks.of("Ssssss", "0-1 0-2 0-3 0-4 0-5");

  private void save(Network network) {
    NetworkFiles.write(network, path("net.json"));
  }

  @Test
  void theLeastDeadlineOfTheBruteForceIsConfirmedUnderEveryRule() throws IOException {
    for (long seed = 0; seed < 25; seed++) {
      Network plain = Networks.random(seed, 10);
      for (Network network :
          List.of(
              plain,
              plain.restrictedTo(Networks.randomTree(seed, plain)),
              Networks.withSinksAndWeights(seed, 9),
              Networks.underProtocol(seed, 7))) {
        save(network);
        int least = BruteForce.minDeadline(network);
        assertThat(qoa(SOLVE).exits(0).json())
            .as("seed %d", seed)
            .containsEntry("proof", "certificate");
        Run check = qoa(LATENCY).exits(0);
        assertThat(check.json())
            .as("seed %d", seed)
            .containsEntry("latency", least)
            .containsEntry("lower_bound", least)
            .containsEntry("optimal", true);
        assertThat(check.err()).doesNotContain("c.json");
      }
    }
  }

  @Test
  void withNothingToCollectTheLowerBoundIsZero() throws IOException {
    save(Networks.of("Srs", "0-1"));
    qoa(SOLVE).exits(0);
    assertThat(qoa(LATENCY).exits(0).json())
        .containsEntry("lower_bound", 0)
        .containsEntry("optimal", true);
  }

  /**
   * Five leaves behind one node need six slots. Counting sets every price to 0, which bounds the
   * QoA at D by 2^D - 1, and so refutes 2 and no more.
   */
  @Test
  void withNoTimeTheFileProvesLessAndANoticeSaysSo() throws IOException {
    save(Networks.of("Sssssss", "0-1 1-2 1-3 1-4 1-5 1-6"));
    Run hurried = qoa(SOLVE + " --time-limit 0").exits(0);
    assertThat(hurried.json())
        .containsEntry("lower_bound", 6)
        .containsEntry("proof", Proof.WAITING_ASSIGNMENT.toString());
    assertThat(hurried.err())
        .contains("proves only a lower bound of 3; the lower bound of 6 rests on");
    assertThat(qoa(LATENCY).exits(0).json())
        .containsEntry("lower_bound", 3)
        .containsEntry("optimal", false);
    assertThat(qoa(CHECK + " --deadline 6").exits(0).json()).containsEntry("least_deadline", false);
    assertThat(qoa(SOLVE).exits(0).err()).doesNotContain("proves only");
    assertThat(qoa(LATENCY).exits(0).json()).containsEntry("optimal", true);
  }

  @Test
  void aDeadlineInPlaceOfTheObjectiveLeadsToTheAnswer() throws IOException {
    save(STAR);
    qoa(SOLVE).exits(0);
    Run same = qoa(CHECK + " --deadline 5").exits(0);
    assertThat(same.json())
        .containsEntry("bound", 5)
        .containsEntry("optimal", true)
        .containsEntry("least_deadline", true);
    assertThat(same.err()).contains("made for the deadline 4, not 5", "5 is the least deadline");
    assertThat(qoa(CHECK + " --deadline 4").exits(1).err()).contains("give --objective latency");
    assertThat(qoa(CHECK).exits(2).err()).contains("--objective latency");
  }

  @Test
  void aSlowOrIncompleteScheduleIsNotOptimal() throws IOException {
    save(STAR);
    qoa(SOLVE).exits(0);
    String four = "node,parent,wait\n1,0,0\n2,0,1\n3,0,2\n4,0,3\n";
    write("s.csv", four);
    assertThat(qoa(LATENCY).exits(1).json())
        .containsEntry("lower_bound", 5)
        .containsEntry("optimal", false);
    write("s.csv", four + "5,0,2000000000\n");
    assertThat(qoa(LATENCY).exits(0).json())
        .containsEntry("lower_bound", 5)
        .containsEntry("optimal", false);
    assertThat(qoa(LATENCY + " --time-limit 0").exits(1).json()).doesNotContainKey("lower_bound");
  }

  /** With no prices the bound at D is D, so this file proves 5 whatever it says of itself. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\"deadline\":0",
        "\"deadline\":2",
        "\"deadline\":4",
        "\"deadline\":2147483647",
        "\"sha256\":\"0\""
      })
  void aLabelChangesNoLowerBound(String label) throws IOException {
    save(STAR);
    qoa(SOLVE).exits(0);
    String head = "{\"qoa_certificate\":1,\"made_for\":{" + label + "},\"scale\":1,\"prices\":";
    write("c.json", head + "{}}");
    assertThat(qoa(LATENCY).exits(0).json())
        .containsEntry("lower_bound", 5)
        .containsEntry("optimal", true);
    write("c.json", head + "{\"1\":2}}");
    assertThat(qoa(LATENCY).exits(0).json())
        .containsEntry("lower_bound", 3)
        .containsEntry("optimal", false);
  }

  /** With no prices, the bound of this network about doubles with each slot, and soon overflows. */
  @Test
  void aFileWithNoLabelIsNotSaidToOverflowAtDeadlinesThatDoNotMatter() throws IOException {
    save(Networks.of("Ssss", "0-1 1-2 2-3 1-3"));
    write("s.csv", "node,parent,wait\n1,0,1000\n2,1,0\n3,1,1\n");
    write("c.json", "{\"qoa_certificate\":1,\"scale\":1,\"prices\":{}}");
    Run check = qoa(LATENCY).exits(0);
    assertThat(check.json()).containsEntry("lower_bound", 2).containsEntry("optimal", false);
    assertThat(check.err()).doesNotContain("overflow");
  }

  @Test
  void aCertificateForSomethingElseIsNamed() throws IOException {
    save(STAR);
    qoa(SOLVE).exits(0);
    assertThat(qoa(LATENCY + " --interference protocol").exits(0).err())
        .contains("c.json: it was made under other rules: 'one-hop', not 'protocol'");
    NetworkFiles.write(Networks.of("Ssssss", "0-1 0-2 0-3 0-4 0-5 1-2 3-4"), path("denser.json"));
    Run denser = qoa(LATENCY.replace("@net", "@denser")).exits(0);
    assertThat(denser.err()).contains("c.json: it was made for another network, 'net'");
    assertThat(denser.json()).containsEntry("optimal", false);
    save(Networks.of("Ss", "0-1"));
    assertThat(qoa(LATENCY).exits(2).err())
        .contains("unknown node '2'; it was made for another network of this name");

    save(STAR);
    qoa("convert @net.json @renamed.graphml").exits(0);
    assertThat(qoa(LATENCY.replace("net.json", "renamed.graphml")).exits(0).err()).isEmpty();
    qoa("solve @net.json --deadline 5 --certificate @c.json").exits(0);
    assertThat(qoa(LATENCY).exits(0).err())
        .contains(
            "made for the deadline 5, and does not show that 4 is too short",
            "qoa min-deadline --certificate");
    write("c.json", read("c.json").replace("\"deadline\":5", "\"deadline\":-5"));
    assertThat(qoa(LATENCY).exits(2).err())
        .contains("c.json: line 2", "the deadline must be a whole number");
  }

  @Test
  void solveWritesTheSameProofWithExactAlone() throws IOException {
    save(STAR);
    String solve = "solve @net.json --objective latency --schedule @s.csv --certificate @c.json";
    qoa(solve).exits(0);
    assertThat(qoa(LATENCY).exits(0).json()).containsEntry("optimal", true);
    assertThat(qoa(solve + " --algorithm git").exits(2).err()).contains("min-deadline");
    assertThat(qoa("min-deadline @net.json --certificate @s.csv").exits(2).err())
        .contains("is not a certificate");
  }
}
