package qoa.verify.cli.internal.single;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.format.NetworkFiles;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.Failure;
import qoa.verify.Objective;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.console.Shell;
import qoa.verify.cli.internal.options.Outputs;
import qoa.verify.internal.files.Folders;

/** The options with which {@code solve} repeats a run of a comparison. */
final class ReplayOptions {
  @Option(
      names = "--best",
      paramLabel = "N",
      description =
          "The best score that a comparison found, to show the gap to it. It is not checked.")
  private @Nullable Integer best;

  @Option(names = "--bound", paramLabel = "N", description = "The bound that goes with --best.")
  private @Nullable Integer bound;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description =
          "Keep the network and the output, even a rejected one, in a new folder below DIR.")
  private @Nullable Path keep;

  void check(Objective objective) {
    if ((best == null) != (bound == null)
        || (best != null
            && bound != null
            && (Math.min(best, bound) < 0 || objective.gain(best, bound) > 0))) {
      throw new InputException("--best and --bound go together, as a row of results.csv has them");
    }
    if (keep != null) {
      Outputs.checkWritable(keep.resolve("new").resolve("network.json"));
    }
  }

  /** Puts the comparison's figures in place of the weaker bound that one run gives. */
  void describe(Map<String, Object> fields, Objective objective, int score) {
    if (best != null && bound != null) {
      List.of("bound", "status", "proof").forEach(fields::remove);
      if (best.equals(bound)) {
        fields.put("optimum", best);
      } else {
        fields.put("best_known", best);
        fields.put("bound", bound);
      }
      fields.put(
          "gap",
          BigDecimal.valueOf(Math.round(1e4 * objective.gain(best, score) / Math.max(1, best)), 4));
    }
  }

  /** Keeps a valid schedule. */
  void keep(Action command, Network network, Schedule schedule) {
    keep(
        command,
        network,
        List.of(),
        folder -> ScheduleFiles.write(network, schedule, folder.resolve("output.csv")));
  }

  /** Keeps what a failed run wrote, and tells what it should have reached. */
  void keep(Action command, Network network, List<String> deadline, Failure failure) {
    if (best != null) {
      command.tell(
          best.equals(bound)
              ? "the optimum is " + best
              : "the best known is " + best + ", and the bound " + bound);
    }
    keep(command, network, deadline, failure::keepOutputIn);
  }

  private void keep(Action command, Network network, List<String> deadline, Consumer<Path> output) {
    if (keep == null) {
      return;
    }
    Path folder = newFolder(keep);
    NetworkFiles.write(network, folder.resolve("network.json"));
    output.accept(folder);
    command.tell(
        "kept "
            + Folders.list(folder).stream().map(Folders::nameOf).collect(Collectors.joining(", "))
            + " in "
            + folder);
    if (Files.exists(folder.resolve("output.csv"))) {
      List<String> words =
          new ArrayList<>(
              List.of(
                  "draw",
                  folder.resolve("network.json").toString(),
                  folder.resolve("output.csv").toString()));
      words.addAll(deadline);
      command
          .spec
          .findOption("--not-slots")
          .originalStringValues()
          .forEach(column -> words.add("--not-slots=" + column));
      words.addAll(List.of("--out", folder.resolve("drawing.svg").toString()));
      command.tell("to draw it: " + Shell.qoa(words));
    }
  }

  /** The first number that is free, so that nothing is ever replaced. */
  private static Path newFolder(Path above) {
    for (int number = 1; ; number++) {
      try {
        if (!Files.isDirectory(above)) {
          Files.createDirectories(above);
        }
        return Files.createDirectory(above.resolve(String.valueOf(number)));
      } catch (IOException e) {
        if (!Files.exists(above.resolve(String.valueOf(number)), LinkOption.NOFOLLOW_LINKS)) {
          throw InputException.cannot("write", above, e);
        }
      }
    }
  }
}
