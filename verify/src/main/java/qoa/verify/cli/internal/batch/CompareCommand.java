package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qoa.instances.InputException;
import qoa.verify.Comparison;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.Shard;
import qoa.verify.cli.internal.console.ProgressDisplay;
import qoa.verify.cli.internal.console.Shell;
import qoa.verify.cli.internal.options.JsonOption;
import qoa.verify.cli.internal.slurm.Slurm;
import qoa.verify.internal.files.FolderFiles;

/** {@code qoa compare}. */
@Command(
    name = "compare",
    description =
        "Measure how far heuristics fall short of the optimum. The same command resumes a run that"
            + " was stopped.",
    footer = "  qoa compare --set paper-small --out results")
public final class CompareCommand extends ResultsAction {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "For results.csv, summary.csv and report.html.")
  private Path folder;

  @Mixin private final ComparisonOptions options = new ComparisonOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, from 1, for 'qoa merge' to join.")
  private @Nullable String shard;

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description =
          "Submit N shards as a job array, and a merge. Again, it submits only what is missing.")
  private @Nullable Integer slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "An option for sbatch, as in --sbatch=--time=2:00:00.")
  private List<String> sbatch = new ArrayList<>();

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public Integer call() {
    if (shard != null && (slurm != null || outputs.overwrite())) {
      throw new InputException("--shard cannot go with --slurm or --overwrite");
    }
    if (slurm == null && !sbatch.isEmpty()) {
      throw new InputException("--sbatch needs --slurm");
    }
    Optional<Shard> part = Optional.ofNullable(shard).map(CompareCommand::parseShard);
    options.checkApartFrom(folder);
    if (part.isEmpty()) {
      checkFolder(folder);
    } else {
      outputs.writing(
          FolderFiles.ofWorstRuns(
              FolderFiles.shard(folder, part.get().index(), part.get().count())));
    }
    if (slurm != null) {
      outputs.writing(FolderFiles.ofJobs(folder));
    }
    Comparison comparison = options.comparison(true, options.settings(), this);
    ResultsFolder results = options.folder(folder, arguments());
    if (outputs.overwrite()) {
      new Slurm(folder, sbatch).checkIdle();
      results.clear();
    }
    if (slurm != null) {
      Shard last = new Shard(slurm, slurm);
      new Slurm(folder, sbatch)
          .submit(arguments(), last.count(), () -> unfinished(results, comparison, last.count()))
          .forEach(out()::println);
      return DONE;
    }
    Results done;
    try (ProgressDisplay display = progress()) {
      done =
          part.isPresent()
              ? results.run(comparison, part.get(), display)
              : results.run(comparison, display);
    } catch (CancellationException e) {
      inform("interrupted; the rows so far are saved, and the same command resumes");
      return INTERRUPTED;
    } finally {
      options.close();
    }
    if (part.isPresent()) {
      inform(
          "shard "
              + part.get()
              + " is done; when all are, run "
              + Shell.qoa(List.of("merge", folder.toString())));
    } else {
      printSummary(done, json.wanted);
      writeReport(folder);
    }
    int code = tellProblems(done);
    done.rows().stream()
        .filter(row -> row.status().failed())
        .findFirst()
        .ifPresent(
            row ->
                inform(
                    "to replay the first: "
                        + new Replay(spec, comparison, options.settings()).of(row)));
    return code;
  }

  /** The merge job has no --overwrite, so what would stand in its way goes now. */
  private List<Shard> unfinished(ResultsFolder results, Comparison comparison, int count) {
    List<Shard> shards = results.unfinishedShards(comparison, count);
    if (outputs.overwrite()) {
      rowFiles(folder).keySet().forEach(FolderFiles::remove);
      FolderFiles.ofReport(folder).keySet().forEach(FolderFiles::remove);
    }
    return shards;
  }

  private static Shard parseShard(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (!parts.matches()) {
      throw new InputException("--shard takes I/N, such as 1/4, not " + InputException.quote(text));
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }
}
