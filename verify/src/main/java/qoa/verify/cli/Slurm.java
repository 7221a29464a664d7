package qoa.verify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.instances.format.OutputFile;
import qoa.verify.Shard;

/** Submits a comparison's shards as a job array, with a merge that waits for them. */
final class Slurm {
  private static final Set<String> SUBMITTING_OPTIONS = Set.of("--slurm", "--sbatch");

  private final Path results;
  private final Path folder;
  private final List<String> options;

  /** A job that is still queued or running. The task is 0 for a merge. */
  private record Job(String id, int task) {}

  Slurm(Path results, List<String> options) {
    this.results = results;
    folder = results.resolve("slurm").toAbsolutePath();
    this.options =
        options.stream()
            .flatMap(option -> Arrays.stream(option.strip().split("\\s+(?=-)")))
            .flatMap(
                option ->
                    option.matches("-[\\w-]+\\s.*")
                        ? Arrays.stream(option.split("\\s+", 2))
                        : Stream.of(option))
            .toList();
  }

  /** Submits the shards that are neither done nor in the queue, and says what it did. */
  List<String> submit(List<String> arguments, int count, Supplier<List<Shard>> unfinished) {
    // The queue is read first: a task that ends in between is then done, and not taken for lost.
    List<Job> live = liveJobs();
    List<Integer> lacking = unfinished.get().stream().map(Shard::index).toList();
    List<Integer> missing =
        lacking.stream()
            .filter(index -> live.stream().noneMatch(job -> job.task == index))
            .toList();
    boolean merging = live.stream().anyMatch(job -> job.task == 0);
    if (missing.isEmpty()
        && (merging || (lacking.isEmpty() && Files.exists(results.resolve("summary.csv"))))) {
      return List.of(
          merging
              ? "Nothing to submit: what is missing is in the queue."
              : "Nothing to submit: the results are complete.");
    }
    List<String> said = new ArrayList<>();
    Set<String> awaited = live.stream().map(Job::id).collect(Collectors.toCollection(TreeSet::new));
    if (!missing.isEmpty()) {
      String task =
          command(taskArguments(arguments))
              + " --shard \"$SLURM_ARRAY_TASK_ID/"
              + count
              + "\""
              + (arguments.stream().anyMatch(word -> word.matches("--threads(=.*)?"))
                  ? ""
                  : " --threads \"${SLURM_CPUS_PER_TASK:-1}\"");
      String id = sbatch("task", task, "%A_%a", List.of("--array=" + ranges(missing)));
      awaited.add(id);
      said.add("Submitted shard(s) " + ranges(missing) + " of " + count + " as job " + id + ".");
    }
    String id =
        sbatch(
            "merge",
            command(List.of("merge", results.toString())),
            "%j",
            awaited.isEmpty()
                ? List.of()
                : List.of("--dependency=afterany:" + String.join(":", awaited)));
    said.add("Submitted the merge as job " + id + ". Logs go to " + folder + ".");
    return said;
  }

  /** Refuses a folder whose jobs have not ended. */
  void checkIdle() {
    if (!liveJobs().isEmpty()) {
      throw new InputException(
          results, "still has jobs in Slurm's queue; wait for them, or cancel them");
    }
  }

  static List<String> taskArguments(List<String> arguments) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (SUBMITTING_OPTIONS.contains(word)) {
        words.next();
      } else if (!SUBMITTING_OPTIONS.contains(word.split("=", 2)[0])
          && !word.equals("--overwrite")) {
        kept.add(word);
      }
    }
    return kept;
  }

  /** As in 1-3,7. */
  static String ranges(List<Integer> ascending) {
    StringJoiner ranges = new StringJoiner(",");
    int first = 0;
    for (int last = 0; last < ascending.size(); last++) {
      if (last + 1 == ascending.size() || ascending.get(last + 1) != ascending.get(last) + 1) {
        ranges.add(
            first == last
                ? ascending.get(last).toString()
                : ascending.get(first) + "-" + ascending.get(last));
        first = last + 1;
      }
    }
    return ranges.toString();
  }

  /** This same Java and these same classes, so that no task starts a build. */
  private static String command(List<String> arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-Dqoa.terminal"))
        .forEach(words::add);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(arguments);
    return "cd "
        + Shell.line(List.of(System.getProperty("user.dir")))
        + " &&\nexec "
        + Shell.line(words);
  }

  private String sbatch(String name, String command, String logName, List<String> ours) {
    Path script = folder.resolve(name + ".sh");
    OutputFile.write(script, "#!/bin/sh\n" + command + "\n");
    List<String> words =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--job-name=qoa-" + name,
                "--output="
                    + folder.toString().replace("%", "%%")
                    + "/"
                    + name
                    + "-"
                    + logName
                    + ".log"));
    words.addAll(options);
    words.addAll(ours);
    words.addAll(List.of("--parsable", script.toString()));
    String id =
        run(words)
            .lines()
            .map(line -> line.split(";", 2)[0].strip())
            .filter(line -> line.matches("\\d+"))
            .findFirst()
            .orElseThrow(() -> new InputException("sbatch gave no job number"));
    OutputFile.write(folder.resolve("job-" + id), name + "\n");
    return id;
  }

  private List<Job> liveJobs() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    return run(List.of(
            "squeue",
            "--noheader",
            "--array",
            "--user=" + System.getProperty("user.name"),
            "--format=%F %K"))
        .lines()
        .map(line -> line.strip().split(" ", -1))
        .filter(
            cells ->
                cells.length == 2
                    && cells[0].matches("\\d+")
                    && Files.exists(folder.resolve("job-" + cells[0])))
        .map(
            cells ->
                new Job(cells[0], cells[1].matches("\\d{1,9}") ? Integer.parseInt(cells[1]) : 0))
        .toList();
  }

  private static String run(List<String> words) {
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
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
