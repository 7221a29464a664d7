package qoa.verify.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import qoa.verify.ResultsFolder;
import qoa.verify.internal.files.FolderFiles;

/** {@code qoa report}. */
@Command(
    name = "report",
    description = "Redraw a folder's report, charts and tables from its stored rows.",
    footer = "  qoa report results")
final class ReportCommand extends ResultsAction {
  @Parameters(paramLabel = "DIR", description = "A folder that compare or reproduce wrote.")
  private Path folder;

  @Override
  public Integer call() {
    outputs.writing(FolderFiles.ofReport(folder));
    ResultsFolder.read(folder).notices().forEach(this::tell);
    writeReport(folder);
    return DONE;
  }
}
