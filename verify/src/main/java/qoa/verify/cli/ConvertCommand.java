package qoa.verify.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.instances.InputException;
import qoa.instances.format.NetworkFiles;

/** {@code qoa convert}. */
@Command(
    name = "convert",
    description = "Write a network in another format.",
    footer = "  qoa convert motes.csv field.json --range 6 --sink 1")
final class ConvertCommand extends Action {
  @Parameters(index = "0", paramLabel = "FILE", description = "The network.")
  private Path file;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      arity = "0..1",
      description =
          "Ends in .json, .graphml, .dot or .csv, and perhaps .gz. CSV is a link list, with"
              + " NAME.nodes.csv beside it.")
  private @Nullable Path target;

  @Option(names = "--out", paramLabel = "OUT", description = "The same as OUT.")
  private @Nullable Path out;

  @Mixin private final InputOptions input = new InputOptions();

  @Override
  public Integer call() {
    Path to = target == null ? out : target;
    if (to == null || (target != null && out != null)) {
      throw new InputException("name one file to write");
    }
    boolean table = to.toString().matches("(?i).*\\.csv(\\.gz)?");
    checkOutputs(
        List.of(file),
        to,
        table ? to.resolveSibling(NetworkFiles.nameOf(to) + ".nodes.csv") : null);
    NetworkFiles.write(read(file, input), to);
    return DONE;
  }
}
