package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.verify.cli.internal.console.Shell;

/** {@code --worker}. */
class WorkerTest extends CommandTest {
  @BeforeEach
  void writeTheNetwork() throws IOException {
    write("triangle.json", TRIANGLE);
  }

  /** It notes each start, prints a banner, and gives the tree a to s, except at the deadline 2. */
  private String worker(String atDeadline2) throws IOException {
    write(
        "worker.sh",
        """
        echo $$ >> "$1"
        echo 'Welcome!'
        while read -r line; do
          id=${line#*:}; id=${id%%%%,*}
          case $line in *'"deadline":2'*) %s;; esac
          echo '{"id":'$id',"result":{"schedule":{"node":["a"],"parent":["s"]}}}'
        done
        """
            .formatted(atDeadline2));
    return "--worker=mine="
        + Shell.line(List.of("sh", path("worker.sh").toString(), path("starts").toString()));
  }

  private void assertAllHaveEnded(int starts) throws Exception {
    assertThat(read("starts").lines()).hasSize(starts);
    for (String pid : read("starts").lines().toList()) {
      await(() -> ProcessHandle.of(Long.parseLong(pid)).isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          echo 'out of cheese' >&2; exit 3 | crashed | exit code 3: out of cheese | 2
          exit 0 | crashed | exit code 0 | 2
          sleep 1000 | timeout | time limit | 2
          echo debugging | invalid | it printed 'debugging' | 2
          echo '{"id":99,"result":{}}' | invalid | its id must be | 2
          exec cat /dev/zero | endless-output | 64 MB | 2
          echo '{"id":'$id',"error":{"message":"no","traceback":"in f"}}'; continue | crashed | no; in f | 1
          echo '{"id":'$id',"result":{}}'; continue | invalid | no result with a schedule | 1
          echo '{"id":'$id',"result":{"schedule":{"node":"c","parent":"s","slot":0}}}'; continue | invalid | not-a-link | 1
          """)
  void aFaultCostsOneRow(String fault, String status, String reason, int starts) throws Exception {
    String limit = status.equals("timeout") ? "2" : "100";
    String command =
        "regress @triangle.json --deadlines 1..4 --threads 1 --max-gap 1 --json --time-limit "
            + limit;
    Map<String, Object> verdict = qoa(command, worker(fault)).exits(1).json();
    assertThat((List<?>) verdict.get("failures"))
        .singleElement()
        .asString()
        .contains("D=2", status, reason, "--worker=mine=");
    assertAllHaveEnded(starts);
  }

  @Test
  void theWaitForAHungRunIsNoPartOfTheNext() throws IOException {
    String command =
        "regress @triangle.json --deadlines 1..9 --threads 3 --max-gap 1 --time-limit 2";
    assertThat(qoa(command, worker("sleep 1000")).exits(1).out())
        .contains("D=2", "9 checks, 1 failed");
  }

  @Test
  void itStartsOnceAndAChangedScriptIsAnotherExperiment() throws Exception {
    String command = "compare @triangle.json --deadlines 1..4 --algorithms git --runs 2 --out @r";
    qoa(command, worker(":")).exits(0);
    assertThat(column("r", "mine", "qoa")).hasSize(8).containsOnly("1");
    assertThat(read("r/report.html")).doesNotContain("includes its start-up");
    qoa(command, worker(":")).exits(0);
    assertAllHaveEnded(1);
    assertThat(qoa(command, worker("true")).exits(2).err()).contains("different experiment");
  }

  @Test
  void oneThatCannotStartIsNotTriedForEveryCase() throws Exception {
    write("broken.sh", "echo $$ >> \"$1\"; echo 'no licence' >&2; exit 1");
    String worker =
        "--worker=mine="
            + Shell.line(List.of("sh", path("broken.sh").toString(), path("starts").toString()));
    assertThat(qoa("regress @triangle.json --deadlines 1..9 --max-gap 1", worker).exits(1).out())
        .contains("no licence", "9 failed");
    assertAllHaveEnded(3);
  }

  @Test
  void qoaServeIsAWorkerUnderEitherObjective() throws IOException {
    String worker = "--worker=inner=" + Shell.line(java()) + " serve";
    assertThat(qoa("solve @triangle.json --deadline 2 --json", worker).exits(0).json())
        .containsEntry("qoa", 3);
    assertThat(
            qoa(
                    "solve @triangle.json --objective latency --interference protocol --channels 2 --json",
                    worker)
                .exits(0)
                .json())
        .containsEntry("latency", 2);
  }

  @Test
  void aCommandWithPlaceholdersIsRefused() {
    assertThat(
            qoa("solve @triangle.json --deadline 2", "--worker=w=python3 w.py {instance}")
                .exits(2)
                .err())
        .contains("give --external");
  }
}
