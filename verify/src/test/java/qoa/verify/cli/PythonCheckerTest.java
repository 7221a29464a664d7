package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qoa.exact.Exact;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.NetworkFiles;
import qoa.verify.check.CertificateChecker;

/** The checker that the docs print, against ours and against the brute force. */
class PythonCheckerTest extends CommandTest {
  /** Runs the program on each line of arguments, all in one process, and prints a line for each. */
  private static final String DRIVER =
      """
      import sys
      program = compile(open("bound.py").read(), "bound.py", "exec")
      for line in open("jobs"):
          sys.argv = ["bound.py", *line.split()]
          try:
              exec(program, {})
          except (Exception, SystemExit):
              print("refused")
      """;

  private static final String REFUSED = "refused";

  private final List<String> jobs = new ArrayList<>();
  private final List<String> expected = new ArrayList<>();

  @BeforeEach
  void extract() throws IOException {
    Matcher block =
        Pattern.compile("as `bound.py`:\\s+```python\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/certificates.md")));
    assertThat(block.find()).isTrue();
    write("bound.py", block.group(1));
    write("driver.py", DRIVER);
  }

  private void expect(String network, String certificate, int deadline, Object answer)
      throws IOException {
    String name = "job" + jobs.size();
    write(name + ".json", network);
    write(name + ".proof", certificate);
    jobs.add(name + ".json " + name + ".proof " + deadline);
    expected.add(answer.toString());
  }

  /** Expects our checker's bound under the one-hop rule, and returns it. */
  private long expectOurs(Network network, int deadline, Certificate certificate)
      throws IOException {
    NetworkFiles.write(network, path("net.json"));
    CertificateFiles.write(network, deadline, certificate, path("proof.json"));
    long bound =
        CertificateChecker.bound(network.under(Interference.ONE_HOP), deadline, certificate);
    expect(read("net.json"), read("proof.json"), deadline, bound);
    return bound;
  }

  private void runAll() throws IOException {
    write("jobs", String.join("\n", jobs));
    assertThat(shell("python3 driver.py").exits(0).out().lines())
        .containsExactlyElementsOf(expected);
  }

  @Test
  void itConfirmsTheSolversSplitCertificates() throws IOException {
    int splits = 0;
    for (long seed = 0; seed < 400; seed++) {
      Network network =
          seed % 2 == 0 ? Networks.random(seed, 14) : Networks.withSinksAndWeights(seed, 12);
      int deadline = Networks.deadline(seed, network);
      if (network.totalWeight() < 100_000) {
        Certificate found =
            Exact.certify(
                    network,
                    deadline,
                    Result.of(Schedule.empty(network, deadline)),
                    Settings.defaults().withThreads(1))
                .certificate()
                .orElseThrow();
        if (found instanceof Certificate.Split) {
          splits++;
          assertThat(expectOurs(network, deadline, found))
              .isEqualTo(BruteForce.optimum(network, deadline));
        }
      }
    }
    assertThat(splits).isGreaterThanOrEqualTo(3);
    runAll();
  }

  private static Certificate arbitrary(Network network, int depth, SplittableRandom random) {
    if (depth > 0) {
      return new Certificate.Split(
          random.nextInt(network.size()),
          random.nextInt(4),
          arbitrary(network, random.nextInt(depth), random),
          arbitrary(network, depth - 1, random));
    }
    return new Certificate.Prices(
        7,
        IntStream.range(0, network.size())
            .mapToLong(node -> random.nextLong(-9, 9) * Math.max(1, network.weight(node)))
            .toArray());
  }

  @Test
  void anyPricesAndSplitsGiveOurBoundWhichIsTrue() throws IOException {
    for (long seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network =
          seed % 4 == 0 ? Networks.underProtocol(seed, 6) : Networks.withSinksAndWeights(seed, 7);
      int deadline = random.nextInt(8);
      if (network.linkCount() > 0) {
        assertThat(expectOurs(network, deadline, arbitrary(network, random.nextInt(5), random)))
            .isGreaterThanOrEqualTo(BruteForce.optimum(network, deadline));
      }
    }
    runAll();
  }

  /** Tolls that were charged, and not added to the sum, would bring this bound of 2 down. */
  @Test
  void itIgnoresTollsAndRefusesWhatItCouldMisread() throws IOException {
    NetworkFiles.write(Networks.of("Sss", "0-1 0-2"), path("net.json"));
    String network = read("net.json");
    String proof = "{\"qoa_certificate\":2,\"scale\":1,\"prices\":{\"1\":0}}";
    expect(network, proof, 2, 2);
    expect(
        network,
        proof.replace(
            "}}", "},\"cliques\":[[[\"1\",\"0\"],[\"2\",\"0\"]]],\"tolls\":[[0,0,9],[0,1,-9]]}"),
        2,
        2);
    expect(network, proof.replace(":0}", ":-5,\"0\":-5,\"absent\":-5}"), 2, 2);
    expect(network, proof, -1, REFUSED);
    for (String rule : List.of("\"qoa_period\":9,", "\"qoa_interference\":\"sinr\",")) {
      expect(network.replace("\"qoa_format\"", rule + "\"qoa_format\""), proof, 2, REFUSED);
    }
    for (String damaged :
        List.of(
            proof.replace("scale\":1", "scale\":-1"),
            proof.replace("scale\":1", "scale\":0"),
            proof.replace(":0}", ":NaN}"),
            proof.replace(":0}", ":1e30}"),
            proof.replace(":0}", ":true}"),
            proof.substring(0, 30),
            "{\"node\":\"1\",\"slot\":1,\"below\":" + proof + "}",
            "{\"node\":\"1\",\"slot\":0.5,\"below\":" + proof + ",\"at_least\":" + proof + "}")) {
      expect(network, damaged, 2, REFUSED);
    }
    for (String other :
        List.of(
            TRIANGLE,
            network.replaceFirst("(?s)\"edges\":.*", "\"edges\":[]}"),
            network.replace("\"edges\"", "\"links\""),
            network.replace("\"edges\"", "\"edges\":[],\"edges\""),
            network.replace("\"directed\":false", "\"directed\":true"),
            network.replace("format\":1", "format\":3"),
            network.replace("format\":1", "format\":2,\"qoa_weighted\":1"),
            network.replace("\"sink\"", "\"source\""),
            network.replace("role\":\"source\"", "role\":\"Source\""),
            network.replace("role\":\"source\"", "role\":\"source\",\"weight\":5"),
            network.replace("\"2\"", "\"1\""),
            network.replace("\"target\":\"2\"", "\"target\":2"))) {
      expect(other, proof, 2, REFUSED);
    }
    runAll();
  }
}
