package qoa.verify.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.exact.ModelExport;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.OutputFile;
import qoa.verify.internal.files.FileKind;

/** {@code qoa export}. */
@Command(
    name = "export",
    description = "Write the slot model for another solver.",
    footer = "  qoa export field.json --deadline 6 --out model.lp")
final class ExportCommand extends Action {
  @Parameters(paramLabel = "FILE", description = "The network.")
  private Path file;

  @Mixin private final DeadlineOption deadline = new DeadlineOption();

  @Option(
      names = "--out",
      paramLabel = "OUT",
      required = true,
      description = "Ends in .lp (maximises QoA) or .mps (minimises minus QoA), and perhaps .gz.")
  private Path out;

  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    boolean mps = out.toString().matches("(?i).*\\.mps(\\.gz)?");
    if (!mps && !out.toString().matches("(?i).*\\.lp(\\.gz)?")) {
      throw new InputException(out, "the name must end in .lp or .mps");
    }
    outputs.reading(file).writing(out, FileKind.MODEL);
    Network network = read(file, input);
    OutputFile.write(
        out,
        mps
            ? text -> ModelExport.writeMps(network, deadline.slots, text)
            : text -> ModelExport.writeLp(network, deadline.slots, text));
    tell("wrote " + out + (mps ? ", which minimises minus QoA" : ", which maximises QoA"));
    return DONE;
  }
}
