package qoa.verify.cli.internal.slurm;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qoa.instances.InputException;
import qoa.verify.Shard;
import qoa.verify.cli.internal.console.Shell;
import qoa.verify.cli.internal.slurm.SlurmQueue.Job;
import qoa.verify.cli.internal.slurm.SlurmQueue.Task;

/** Submits a comparison's shards as a job array, with a merge that waits for them. */
public final class Slurm {
  /** The class that the launchers start. */
  private static final String MAIN = "qoa.verify.cli.Main";

  private static final Set<String> SUBMITTING_OPTIONS = Set.of("--slurm", "--sbatch");

  /** Slurm sets the first only for --cpus-per-task. The second is all that the job has there. */
  private static final String CPUS = "\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

  private final Path results;
  private final Path folder;
  private final SlurmQueue queue;
  private final SbatchOptions options;

  public Slurm(Path results, List<String> options) {
    this.results = results;
    folder = results.resolve("slurm").toAbsolutePath();
    queue = new SlurmQueue(folder);
    this.options = new SbatchOptions(options, System.getenv());
  }

  /** Submits the shards that are neither done nor in the queue, and says what it did. */
  public List<String> submit(List<String> arguments, int count, Supplier<List<Shard>> unfinished) {
    // The queue is read first: a task that ends in between is then done, and not taken for lost.
    List<Task> live = queue.live();
    checkSameShards(live, count);
    List<Integer> lacking = unfinished.get().stream().map(Shard::index).toList();
    Set<Integer> queued = live.stream().map(Task::index).collect(Collectors.toSet());
    List<Integer> missing = lacking.stream().filter(index -> !queued.contains(index)).toList();
    if (missing.isEmpty() && queued.contains(0)) {
      return List.of("Nothing to submit: what is missing is in the queue.");
    }
    if (lacking.isEmpty() && Files.exists(results.resolve("summary.csv"))) {
      return List.of("Nothing to submit: the results are complete.");
    }
    List<String> said = new ArrayList<>();
    Set<Job> awaited =
        live.stream().map(Task::job).collect(Collectors.toCollection(LinkedHashSet::new));
    if (!missing.isEmpty()) {
      List<String> words = beside(awaited, options.forShards(ranges(missing)));
      Job job = queue.submit("task", count, task(arguments, count), "%A_%a", words);
      awaited.add(job);
      said.add("Submitted shard(s) " + ranges(missing) + " of " + count + " as " + name(job) + ".");
      options
          .ignoredIndexes()
          .ifPresent(
              indexes ->
                  said.add(
                      "--slurm chooses the shards, so " + indexes + " in --array is ignored."));
    }
    List<String> words = beside(awaited, options.forMerge());
    if (!awaited.isEmpty()) {
      words.add(
          awaited.stream()
              .map(Job::id)
              .collect(Collectors.joining(":", "--dependency=afterany:", "")));
    }
    Job merge =
        queue.submit("merge", count, command(List.of("merge", results.toString())), "%j", words);
    said.add("Submitted the merge as " + name(merge) + ". Logs go to " + folder + ".");
    return said;
  }

  /** Refuses a folder whose jobs have not ended. */
  public void checkIdle() {
    if (!queue.live().isEmpty()) {
      throw new InputException(
          results, "still has jobs in Slurm's queue; wait for them, or cancel them");
    }
  }

  /** Shard 2 of 3 in the queue must not pass for shard 2 of 5. */
  private void checkSameShards(List<Task> live, int count) {
    for (Task task : live) {
      if (task.count() != 0 && task.count() != count) {
        throw new InputException(
            results,
            "has jobs for "
                + task.count()
                + " shards in Slurm's queue; give --slurm "
                + task.count()
                + ", or cancel them");
      }
    }
  }

  /** A job can wait only for jobs of its own cluster, so it goes where those are. */
  private static List<String> beside(Set<Job> others, List<String> options) {
    List<String> words = new ArrayList<>(options);
    others.stream()
        .map(Job::cluster)
        .filter(cluster -> !cluster.isEmpty())
        .findFirst()
        .ifPresent(cluster -> words.add("--clusters=" + cluster));
    return words;
  }

  private static String name(Job job) {
    return "job " + job.id() + (job.cluster().isEmpty() ? "" : " on " + job.cluster());
  }

  private static String task(List<String> arguments, int count) {
    return command(taskArguments(arguments))
        + " --shard \"$SLURM_ARRAY_TASK_ID/"
        + count
        + "\""
        + (arguments.stream().anyMatch(word -> word.matches("--threads(=.*)?"))
            ? ""
            : " --threads " + CPUS);
  }

  public static List<String> taskArguments(List<String> arguments) {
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
    List<String> words = new ArrayList<>(List.of("/usr/bin/env"));
    // Java reads file names by the locale, which a job loses under --export=NONE.
    Stream.of("LANG", "LC_CTYPE", "LC_ALL")
        .filter(System.getenv()::containsKey)
        .forEach(name -> words.add(name + "=" + System.getenv(name)));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-Dqoa.terminal"))
        .forEach(words::add);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), MAIN));
    words.addAll(arguments);
    return "cd "
        + Shell.line(List.of(System.getProperty("user.dir")))
        + " &&\nexec "
        + Shell.line(words);
  }
}
