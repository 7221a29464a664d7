package qoa.verify.internal.outside;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.verify.Status;
import qoa.verify.internal.experiment.CasesFolder;
import qoa.verify.internal.experiment.CasesFolder.Out;
import qoa.verify.internal.experiment.FileState;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.Judgement;

/** A heuristic that the user ran over a folder of cases, and whose schedules now lie in files. */
public final class StoredSchedules extends OutsideAlgorithm {
  private final CasesFolder folder;

  public StoredSchedules(
      String name,
      Path folder,
      List<String> notSlots,
      Function<Rejection, RuntimeException> toFailure) {
    super(name, notSlots, toFailure);
    this.folder = new CasesFolder(folder);
  }

  public FileState state(Network network, int deadline, long seed) {
    return folder.state(network, deadline, seed);
  }

  @Override
  public Judgement judge(
      Network network, int deadline, Settings settings, RunClock clock, Consumer<String> notices) {
    Out out;
    try {
      out = folder.find(network, deadline, settings.seed());
    } catch (InputException e) {
      throw new Rejection(Status.INVALID, e.getMessage());
    }
    // A notice that names no file is told once for all the files that share it.
    try {
      return read(out, "its file", network, deadline, settings, notices);
    } catch (Rejection rejection) {
      throw rejection.with(List.of("see " + out.path()));
    }
  }
}
