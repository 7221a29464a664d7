package qoa.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.verify.internal.experiment.CasesFolder;
import qoa.verify.internal.experiment.CasesFolder.Out;
import qoa.verify.internal.experiment.FileState;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.Judgement;

/** A heuristic that the user ran over a folder of cases, and whose schedules now lie in files. */
final class StoredSchedules extends FileAlgorithm {
  private final CasesFolder folder;

  StoredSchedules(String name, Path folder, List<String> notSlots) {
    super(name, notSlots);
    this.folder = new CasesFolder(folder);
  }

  FileState state(Network network, int deadline, long seed) {
    return folder.state(network, deadline, seed);
  }

  @Override
  Judgement judge(
      Network network, int deadline, Settings settings, RunClock clock, Consumer<String> notices) {
    Out out;
    try {
      out = folder.find(network, deadline, settings.seed());
    } catch (InputException e) {
      throw new Failure(Status.INVALID, e.getMessage());
    }
    // A notice that names no file is told once for all the files that share it.
    try {
      return read(out, "its file", network, deadline, settings, notices);
    } catch (Failure failure) {
      throw failure.with(List.of("see " + out.path()));
    }
  }
}
