package qoa.verify.cli.internal.single;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.exact.ModelExport;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.OutputFile;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.options.DeadlineOption;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.Outputs;
import qoa.verify.internal.files.FileKind;

/** {@code qoa export}. */
@Command(
    name = "export",
    description = "Write the slot model, or a formula, for another solver.",
    footer = "  qoa export field.json --deadline 6 --out model.lp")
public final class ExportCommand extends Action {
  private enum Kind {
    LP("maximises QoA"),
    MPS("minimises minus QoA"),
    CNF("is satisfiable exactly if the deadline collects every reachable source");

    final String meaning;

    Kind(String meaning) {
      this.meaning = meaning;
    }
  }

  @Parameters(paramLabel = "FILE", description = "The network.")
  private Path file;

  @Mixin private final DeadlineOption deadline = new DeadlineOption();

  @Option(
      names = "--out",
      paramLabel = "OUT",
      required = true,
      description =
          "Ends in .lp (maximises QoA), .mps (minimises minus QoA) or .cnf (satisfiable if D collects every reachable source), and perhaps .gz.")
  private Path out;

  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    String name = out.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(each -> name.endsWith("." + each.name().toLowerCase(Locale.ROOT)))
            .findFirst()
            .orElseThrow(() -> new InputException(out, "the name must end in .lp, .mps or .cnf"));
    outputs.reading(file).writing(out, FileKind.MODEL);
    Network network = read(file, input);
    OutputFile.write(
        out,
        text -> {
          switch (kind) {
            case LP -> ModelExport.writeLp(network, deadline.slots, text);
            case MPS -> ModelExport.writeMps(network, deadline.slots, text);
            case CNF -> ModelExport.writeCnf(network, deadline.slots, text);
          }
        });
    tell("wrote " + out + ", which " + kind.meaning);
    return DONE;
  }
}
