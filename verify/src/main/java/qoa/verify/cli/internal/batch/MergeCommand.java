package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.verify.Results;
import qoa.verify.ResultsFolder;
import qoa.verify.cli.internal.options.JsonOption;

/** {@code qoa merge}. */
@Command(
    name = "merge",
    description = "Join the shards of a comparison, or name what is missing, doubled or foreign.",
    footer = "  qoa merge results")
public final class MergeCommand extends ResultsAction {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folders that 'qoa compare --shard' was given.")
  private List<Path> folders;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go (default: the first folder).")
  private @Nullable Path out;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public Integer call() {
    Path target = out == null ? folders.get(0) : out;
    checkFolder(target);
    Results results = ResultsFolder.merge(folders, target);
    printSummary(results, json.wanted);
    writeReport(target);
    return tellProblems(results);
  }
}
