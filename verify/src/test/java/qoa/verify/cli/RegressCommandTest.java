package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import qoa.verify.cli.internal.console.Shell;

class RegressCommandTest extends CommandTest {
  private static final String STAR = "printf 'node,parent\\na,s\\nb,s\\nc,b\\n' > \"$1\"";
  private static final String CHAIN = "printf 'node,parent\\na,s\\nb,a\\nc,b\\n' > \"$1\"";

  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  private Run with(String script, String line) throws IOException {
    write("my script.sh", script);
    return qoa(
        line,
        "--external",
        "mine=sh '" + path("my script.sh") + "' {out} {instance} d={deadline} {seed} '$(x);*'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "echo oops >&2; exit 7|crashed|exit code 7: oops",
        "kill -9 $$|crashed|exit code 137",
        "sleep 600|timeout|time limit",
        "exec yes|endless-output|64 MB",
        "exec yes > \"$1\"|endless-output|64 MB",
        "true|invalid|wrote no file",
        "printf 'node,parent,round\\na,s,1\\nb,s,1\\n' > \"$1\"|invalid|'round' may hold waiting times",
        "echo nonsense > \"$1\"|invalid|expected a header",
        "printf 'node,parent,wait\\na,s,1\\nb,s,1\\n' > \"$1\"|invalid|shared-slot",
        "printf 'node,parent\\nc,s\\n' > \"$1\"|invalid|not a link"
      })
  void eachWayToFailGivesItsRowAndTheRunGoesOn(String script, String status, String reason)
      throws IOException {
    Run run =
        with(
                script,
                "compare @net.json --deadlines 2 --algorithms exact --out @r --time-limit "
                    + (status.equals("timeout") ? 0.3 : 60))
            .exits(1);
    assertThat(rows("r")).map(row -> row.get("status")).containsExactly("optimal", status);
    assertThat(rows("r").get(1).get("reason")).contains(reason);
    assertThat(run.out()).containsPattern("mine +100.0% .* 0/1 +1 ");
  }

  @Test
  void aTimeoutEndsChildrenAndOrphansToo() throws Exception {
    with(
            "sleep 600 & echo $! > '"
                + path("pids")
                + "'; (sleep 600 & echo $! >> '"
                + path("pids")
                + "'); wait",
            "solve @net.json --deadline 2 --time-limit 1")
        .exits(1);
    assertThat(read("pids").lines()).hasSize(2);
    // An ended process that nobody has reaped yet has no command.
    await(
        () ->
            read("pids")
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .allMatch(process -> process.info().command().isEmpty()));
  }

  @Test
  void aProgramGetsOurJsonAndItsArgumentsAsTheyAre() throws IOException {
    write("links.txt", "s a\ns b\nb c\n");
    Run run =
        with(
            "cp \"$2\" '"
                + path("seen.json")
                + "'; echo \"$3 $4 $5\" > '"
                + path("arguments")
                + "'; "
                + STAR,
            "solve @links.txt --sink s --deadline 2 --seed 8 --json");
    assertThat(run.exits(0).json()).containsEntry("qoa", 3);
    assertThat(read("arguments")).isEqualTo("d=2 8 $(x);*\n");
    assertThat(read("seen.json")).contains("{\"id\":\"s\",\"role\":\"sink\"}");
  }

  @Test
  void aWorseRunFailsWithACommandThatReplaysIt() throws Exception {
    String check = "regress @net.json --deadlines 2,3 --baseline @b.csv";
    with(STAR, check + " --update").exits(0);
    assertThat(read("b.csv"))
        .matches(
            "instance,deadline,algorithm,seed,qoa,network_hash,format\nnet,2,mine,1,3,h\\w{12},1\nnet,3,mine,1,3,h\\w{12},1\n");
    with(STAR, check).exits(0);
    List<String> lines = with(CHAIN, check + " --junit @junit.xml").exits(1).out().lines().toList();
    assertThat(lines.get(0))
        .isEqualTo("worse: mine on net at D=2, seed 1: QoA 2, baseline 3, optimum 3");
    assertThat(
            shell(lines.get(1).replaceFirst("qoa", Matcher.quoteReplacement(Shell.line(java()))))
                .exits(0)
                .out())
        .containsPattern("qoa +2\n");
    Document xml =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(path("junit.xml").toFile());
    assertThat(
            List.of(
                xml.getElementsByTagName("testcase").getLength(),
                xml.getElementsByTagName("failure").getLength()))
        .containsExactly(2, 1);
  }

  @Test
  void theOtherOutcomesAreToldApart() throws IOException {
    write("b.csv", "Baseline;;\r\nAlgorithm;Instance;Deadline;Seed;QoA\r\nmine;net;2;1;2\r\n");
    String check = "regress @net.json --baseline @b.csv --deadlines ";
    assertThat(with(STAR, check + "2,3").exits(0).out())
        .contains("better: mine on net at D=2", "1 not in the baseline");
    assertThat(with(STAR, check + "3").exits(1).out()).contains("missing: mine on net at D=2");
    assertThat(with(CHAIN, check + "2 --max-gap 30%").exits(1).out()).contains("over-max-gap");
    with(CHAIN, check + "2 --max-gap 0.34").exits(0);
    assertThat(with("exit 1", check + "2 --update").exits(1).err()).contains("was not written");
    assertThat(read("b.csv")).startsWith("Baseline");
    with(STAR, check + "2 --update").exits(0);
    write(
        "net.json",
        TRIANGLE.replace("\"source\":\"a\",\"target\":\"b\"", "\"source\":\"a\",\"target\":\"c\""));
    assertThat(with(STAR, check + "2").exits(1).out()).contains("changed-network");
  }

  /** After a change that is meant, the same command with --update rewrites the baseline. */
  @Test
  void ourOwnHeuristicsMeetTheirBaseline() {
    assertThat(qoa("regress --set quick --baseline src/test/resources/baseline.csv").exits(0).out())
        .contains("504 checks, 0 failed, 0 improved");
  }

  @Test
  void anUpdateSaysWhatItChanges() throws IOException {
    with(STAR, "regress @net.json --deadlines 1..2 --baseline @b.csv --update").exits(0);
    assertThat(
            with(CHAIN, "regress @net.json --deadlines 2..4 --baseline @b.csv --update")
                .exits(0)
                .err())
        .contains("1 row(s) lowered, 0 raised, 2 added, 1 removed");
  }

  @Test
  void aReplayShowsTheWholeCause() throws IOException {
    String replay = "solve @net.json --deadline 2";
    assertThat(with("echo 'File mine.py, line 9'; echo KeyError; exit 1", replay).exits(1).err())
        .contains("line 9", "KeyError");
    assertThat(
            with("printf 'node,parent,wait\\na,s,1\\nb,s,1\\nc,b,1\\n' > \"$1\"", replay)
                .exits(1)
                .err())
        .contains("shared-slot", "late-child");
  }
}
