package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qoa.verify.ResultsFolder;
import qoa.verify.cli.internal.console.ProgressDisplay;
import qoa.verify.cli.internal.options.SearchOptions;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.report.SummaryTable;
import qoa.verify.reproduce.Observations;
import qoa.verify.reproduce.Reproduction;

/** {@code qoa reproduce}. */
@Command(
    name = "reproduce",
    description = "Rerun the paper's experiments, beside the proven optimum.",
    footer = "  qoa reproduce --out paper")
public final class ReproduceCommand extends ResultsAction {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "For the rows, the headline figures and report.html.")
  private Path folder;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Fields for each point (default: ${DEFAULT-VALUE}).")
  private int count = 50;

  @Mixin private final SearchOptions search = new SearchOptions();

  @Override
  public Integer call() {
    Reproduction reproduction = new Reproduction(count, search.settings());
    ResultsFolder results =
        new ResultsFolder(
            folder, Stream.concat(Stream.of("qoa"), arguments().stream()).toList(), List.of());
    checkFolder(folder);
    outputs.writing(FolderFiles.ofPaper(folder));
    if (outputs.overwrite()) {
      results.clear();
    }
    Observations observations;
    try (ProgressDisplay display = progress()) {
      observations = reproduction.run(results, display);
    }
    observations.write(folder);
    out().print(SummaryTable.of(observations).text());
    out()
        .println(
            "'A of B' is A's mean QoA as a share of B's. 'A over B' is how much higher it is.");
    out().println(observations.proofSentence());
    writeReport(folder);
    return DONE;
  }
}
