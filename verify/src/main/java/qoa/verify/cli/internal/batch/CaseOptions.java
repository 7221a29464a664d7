package qoa.verify.cli.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.NetworkFiles;
import qoa.verify.Inputs;
import qoa.verify.Instance;
import qoa.verify.Objective;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.options.Deadlines;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.ObjectiveOption;
import qoa.verify.cli.internal.options.SetOption;
import qoa.verify.internal.inputs.Copies;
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

  Inputs read(InputOptions input, Action command) {
    Consumer<String> notices = command::tell;
    objective.refuseForLatency("--deadlines", deadlines);
    List<Integer> chosen = Deadlines.list(deadlines);
    List<Network> sent =
        command.client().map(client -> client.networks(input.options(notices))).orElse(List.of());
    if (!sent.isEmpty()) {
      if (set.chosen != null || !paths.isEmpty()) {
        throw new InputException("give networks, or files and folders, or --set");
      }
      List<String> broken =
          sent.stream().filter(each -> each.unreachableCount() > 0).map(Network::name).toList();
      if (!broken.isEmpty()) {
        notices.accept(
            broken.size()
                + " network(s), such as "
                + broken.get(0)
                + ", have nodes that cannot reach the sink, and never participate");
      }
      Copies.tell(sent, Network::name, NetworkFiles::hash, notices);
      return new Inputs(sent.stream().map(each -> Instance.of(each, chosen)).toList(), Map.of());
    }
    if ((set.chosen == null) == paths.isEmpty()) {
      throw new InputException("give either files and folders, or --set");
    }
    if (set.chosen == null) {
      return Inputs.read(paths, input.options(notices), chosen, notices);
    }
    input.refuseForSet();
    return Inputs.of(set.chosen, input.options(notices), chosen);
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
