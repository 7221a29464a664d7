package qoa.verify.cli.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.instances.format.OutputFile;

/**
 * Calls sbatch and squeue for one results folder. Each job leaves a file {@code job-ID}, or {@code
 * job-ID@CLUSTER} if sbatch named a cluster, which holds its name and the number of shards.
 */
final class SlurmQueue {
  private static final Pattern SUBMITTED = Pattern.compile("(\\d+)(?:;([^\\s/]+))?");
  private static final Pattern RECORD = Pattern.compile("job-(\\d+)(?:@(.+))?");
  private static final Pattern LISTED = Pattern.compile("(\\d+) (\\S+) (\\S+)");

  /** A job in any other state, such as suspended or requeued, may yet run. */
  private static final Set<String> ENDED =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "TIMEOUT");

  /**
   * Variables that would hide jobs from squeue, that {@link SbatchOptions} has turned into options,
   * or that a task would inherit from a job in which this command runs.
   */
  private static final Pattern WITHHELD =
      Pattern.compile("SQUEUE_.*|SBATCH_ARRAY_INX|SBATCH_WAIT|SLURM_CPUS_PER_TASK");

  /** A job's number means something only on its cluster, which is empty for the default one. */
  record Job(String id, String cluster) {
    String fileName() {
      return "job-" + id + (cluster.isEmpty() ? "" : "@" + cluster);
    }
  }

  /**
   * A task that has not ended.
   *
   * @param index its shard, or 0 for a merge
   * @param count the number of shards of its run, or 0 if the record does not say
   */
  record Task(Job job, int index, int count) {}

  private final Path folder;

  SlurmQueue(Path folder) {
    this.folder = folder;
  }

  /** Submits a script. Later options override earlier ones, so the user's follow our defaults. */
  Job submit(String name, int count, String commands, String logName, List<String> options) {
    Path script = folder.resolve(name + ".sh");
    OutputFile.write(script, "#!/bin/sh\n" + commands + "\n");
    String log = folder.toString().replace("%", "%%") + "/" + name + "-" + logName + ".log";
    List<String> words =
        new ArrayList<>(List.of("sbatch", "--job-name=qoa-" + name, "--output=" + log));
    words.addAll(options);
    words.addAll(List.of("--parsable", script.toString()));
    Job job =
        matches(run(words).lines(), SUBMITTED)
            .map(SlurmQueue::job)
            .findFirst()
            .orElseThrow(() -> new InputException("sbatch gave no job number"));
    OutputFile.write(folder.resolve(job.fileName()), name + " " + count + "\n");
    return job;
  }

  /** This folder's tasks that have not ended, on every cluster that was given one. */
  List<Task> live() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<Job> recorded =
          matches(files.map(file -> file.getFileName().toString()), RECORD)
              .map(SlurmQueue::job)
              .toList();
      List<Task> live = new ArrayList<>();
      for (String cluster : recorded.stream().map(Job::cluster).distinct().toList()) {
        for (Matcher line : matches(list(cluster).lines(), LISTED).toList()) {
          Job job = new Job(line.group(1), cluster);
          if (recorded.contains(job) && !ENDED.contains(line.group(3))) {
            live.add(task(job, line.group(2)));
          }
        }
      }
      return live;
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    }
  }

  private Task task(Job job, String index) throws IOException {
    String[] record = Files.readString(folder.resolve(job.fileName())).strip().split(" ", -1);
    return new Task(
        job, record[0].equals("merge") ? 0 : number(index), number(record[record.length - 1]));
  }

  private static int number(String text) {
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
  }

  /** Without --all, squeue leaves out the jobs of hidden partitions. */
  private static String list(String cluster) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "squeue",
                "--all",
                "--states=all",
                "--noheader",
                "--array",
                "--user=" + System.getProperty("user.name"),
                "--format=%F %K %T"));
    if (!cluster.isEmpty()) {
      words.add("--clusters=" + cluster);
    }
    return run(words);
  }

  private static Job job(Matcher idAndCluster) {
    String cluster = idAndCluster.group(2);
    return new Job(idAndCluster.group(1), cluster == null ? "" : cluster);
  }

  private static Stream<Matcher> matches(Stream<String> lines, Pattern pattern) {
    return lines.map(line -> pattern.matcher(line.strip())).filter(Matcher::matches);
  }

  private static String run(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().keySet().removeIf(WITHHELD.asMatchPredicate());
    if (words.get(0).equals("squeue")) {
      builder.environment().remove("SLURM_CLUSTERS");
    }
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new InputException(words.get(0) + " failed: " + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new InputException(
          "cannot run "
              + words.get(0)
              + "; --slurm needs Slurm's commands on the PATH, and --shard works with any"
              + " scheduler");
    }
  }
}
