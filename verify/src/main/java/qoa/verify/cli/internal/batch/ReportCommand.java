package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.verify.internal.files.FolderFiles;
import qoa.verify.report.Report;

/** {@code qoa report}. */
@Command(
    name = "report",
    description = "Redraw a folder's report, charts and tables from its stored rows.",
    footer = "  qoa report results --by nodes")
public final class ReportCommand extends ResultsAction {
  @Parameters(paramLabel = "DIR", description = "A folder that compare or reproduce wrote.")
  private Path folder;

  @Option(
      names = "--by",
      paramLabel = "PARAMETER",
      split = ",",
      description =
          "Also chart the results against nodes, density, sources, or any other parameter of a set. A sweep's own need not be named.")
  private List<String> parameters = new ArrayList<>();

  @Option(names = "--titles", description = "Put a title into each figure's SVG and PDF.")
  private boolean titles;

  @Override
  public Integer call() {
    outputs.writing(FolderFiles.ofReport(folder));

    tell("wrote " + Report.write(folder, parameters, titles, this::tell));
    return DONE;
  }
}
