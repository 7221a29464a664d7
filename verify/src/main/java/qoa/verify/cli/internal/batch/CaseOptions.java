package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.instances.InputException;
import qoa.verify.Inputs;
import qoa.verify.Instance;
import qoa.verify.Objective;
import qoa.verify.cli.internal.options.Deadlines;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.ObjectiveOption;
import qoa.verify.cli.internal.options.SetOption;
import qoa.verify.internal.rows.Objectives;

/** The options that say which cases there are: the networks, their deadlines, and the seeds. */
final class CaseOptions {
  @Parameters(
      paramLabel = "FILE|DIR",
      description = "Networks, folders of them, or generated sets.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private final SetOption set = new SetOption();

  @Option(
      names = "--deadlines",
      paramLabel = "4..8,10",
      description = "Default: the set's own, or those likely to bind.")
  private @Nullable String deadlines;

  @Mixin private final ObjectiveOption objective = new ObjectiveOption();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each algorithm, counting up from --seed (default: 1).")
  int runs = 1;

  Objective objective() {
    return objective.chosen;
  }

  Inputs read(InputOptions input, Consumer<String> notices) {
    objective.refuseForLatency("--deadlines", deadlines);
    if ((set.chosen == null) == paths.isEmpty()) {
      throw new InputException("give either files and folders, or --set");
    }
    if (set.chosen == null) {
      return Inputs.read(paths, input.options(notices), Deadlines.list(deadlines), notices);
    }
    input.refuseForSet();
    return Inputs.of(set.chosen, input.options(notices), Deadlines.list(deadlines));
  }

  /** The deadlines of a network's cases. */
  List<Integer> deadlines(Instance instance) {
    return Objectives.cases(objective(), instance.deadlines());
  }

  /** Refuses an output folder whose files would be read as networks next time. */
  void checkApartFrom(Path out, String what) {
    if (paths.stream()
        .anyMatch(
            path -> path.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize()))) {
      throw new InputException(out, "holds the networks; choose another folder for the " + what);
    }
  }
}
