package qoa.verify.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qoa.verify.cli.internal.console.Shell;

/** Submissions to the private cluster of .ci/with-slurm. Most are held, so they stay queued. */
@Tag("system")
class SlurmTest extends CommandTest {
  private static final String NOTHING = "Nothing to submit";

  /** é.json, for bash, whatever the locale of this JVM. */
  private static final String ACCENTED = "$'\\303\\251.json'";

  @BeforeAll
  static void neverOnARealCluster() {
    assertThat(System.getenv("QOA_PRIVATE_SLURM")).as("run under .ci/with-slurm").isNotNull();
  }

  @BeforeEach
  void writeNetwork() throws IOException {
    write("net.json", TRIANGLE);
  }

  @AfterEach
  void cancel() throws IOException {
    shell("scancel --name=" + jobName());
  }

  private String jobName() {
    return folder.getFileName().toString();
  }

  /** The first argument is for the shell, before the command. */
  private Run submit(String before, String options) throws IOException {
    return shell(
        "PATH=$PWD/bin:$PATH; "
            + before
            + " "
            + Shell.line(java())
            + " compare net.json --deadlines 1..3 --algorithms git --out r --sbatch=--job-name="
            + jobName()
            + " "
            + options);
  }

  private List<String> queue(String format) throws IOException {
    return shell("squeue --all --noheader --sort=i --name=" + jobName() + " --format=" + format)
        .exits(0)
        .out()
        .lines()
        .toList();
  }

  /** Puts a script before one of Slurm's commands, which it may call as $real. */
  private void wrap(String command, String script) throws IOException {
    String real = shell("command -v " + command).exits(0).out().strip();
    write("bin/" + command, "#!/bin/bash\nreal=" + real + "\n" + script);
    assertThat(path("bin/" + command).toFile().setExecutable(true)).isTrue();
  }

  private void assertSubmittedOnce(String before, String options) throws IOException {
    String line = "--slurm 2 --sbatch=--hold " + options;
    assertThat(submit(before, line).exits(0).out()).contains("shard(s) 1-2 of 2");
    assertThat(submit(before, line).exits(0).out()).contains(NOTHING);
    assertThat(queue("%K")).containsExactlyInAnyOrder("1-2", "N/A");
  }

  @Test
  void jobsInAHiddenPartitionAreSeen() throws IOException {
    // Slurm hides nothing from root, so squeue runs as an ordinary user.
    shell("chmod 755 .; install -m 644 \"$SLURM_CONF\" slurm.conf").exits(0);
    wrap(
        "squeue",
        "SLURM_CONF=slurm.conf exec setpriv --reuid=65534 --regid=65534 --clear-groups $real \"$@\"");
    assertSubmittedOnce("", "--sbatch=--partition=hidden");
  }

  @Test
  void theUsersDefaultsForSqueueHideNothing() throws IOException {
    assertSubmittedOnce("SQUEUE_STATES=R SQUEUE_PARTITION=hidden SQUEUE_NAMES=other", "");
    assertThat(submit("SQUEUE_NAMES=other", "--slurm 2 --overwrite").exits(2).err())
        .contains("still has jobs");
  }

  @Test
  void aQuietSbatchStillGivesItsJobNumber() throws IOException {
    assertSubmittedOnce("", "--sbatch=--quiet");
  }

  /** Several clusters need Slurm's database, so scripts present the private one as "far". */
  private void pretendThereIsASecondCluster() throws IOException {
    wrap(
        "sbatch",
        """
        for word; do [[ $word = --clusters=* ]] && last=${word#*=} || kept+=("$word"); done
        echo "$last" >> asked
        echo "$($real "${kept[@]}")${last:+;far}"
        """);
    wrap(
        "squeue",
        """
        for word; do [[ $word = --clusters=far ]] && far=1 || kept+=("$word"); done
        if [ -e swapped ]; then [ "$far" ] || $real "$@"
        elif [ "$far" ]; then echo 'CLUSTER: far'; $real "${kept[@]}"; fi
        """);
  }

  @Test
  void jobsAreLookedForOnTheClusterThatTookThem() throws IOException {
    pretendThereIsASecondCluster();
    assertSubmittedOnce("", "--sbatch=--clusters=near,far");
    assertThat(read("asked").lines()).as("the merge follows").containsExactly("near,far", "far");
  }

  @Test
  void aJobOfTheSameNumberOnAnotherClusterIsNotOurs() throws IOException {
    pretendThereIsASecondCluster();
    String line = "--slurm 2 --sbatch=--hold --sbatch=--clusters=far";
    submit("", line).exits(0);
    // Now "far" has no jobs, and the default cluster has some with the same numbers.
    write("swapped", "");
    assertThat(submit("", line).exits(0).out()).contains("shard(s) 1-2 of 2");
  }

  @ParameterizedTest
  @CsvSource({"'',--sbatch=--array=1-2%1", "'',--sbatch=\"-a %1\"", "SBATCH_ARRAY_INX=0-9%1,''"})
  void anArrayOptionThrottlesTheShardsAndLeavesTheMergeSingle(String before, String option)
      throws IOException {
    submit(before, "--slurm 3 --sbatch=--hold " + option).exits(0);
    assertThat(queue("%K")).containsExactlyInAnyOrder("1-3%1", "N/A");
  }

  @Test
  void queuedShardsDoNotPassForThoseOfAnotherCount() throws IOException {
    submit("", "--slurm 3 --sbatch=--hold").exits(0);
    assertThat(submit("", "--slurm 2").exits(2).err()).contains("give --slurm 3");
  }

  /** The node has four CPUs. The variable is what a command run inside another job inherits. */
  @ParameterizedTest
  @CsvSource({"--exclusive,4", "--cpus-per-task=2,2"})
  void aTaskUsesTheCpusThatItIsGiven(String option, int threads) throws Exception {
    submit("SLURM_CPUS_PER_TASK=3", "--slurm 1 --sbatch=" + option).exits(0);
    await(() -> queue("%i").isEmpty());
    assertThat(read("r/shard-1-of-1/run.json")).contains("\"--threads\", \"" + threads + "\"");
    assertThat(rows("r")).hasSize(3);
  }

  @Test
  void aJobWithNoEnvironmentReadsNamesAsWeDid() throws Exception {
    shell("cp net.json " + ACCENTED).exits(0);
    submit("LC_ALL=C.UTF-8", ACCENTED + " --slurm 1 --sbatch=--export=NONE --sbatch=--wait")
        .exits(0);
    assertThat(Files.exists(path("r/summary.csv"))).as("--wait waits for the merge").isTrue();
    assertThat(rows("r")).hasSize(6);
  }
}
