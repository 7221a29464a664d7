package qoa.verify.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.exact.Exact;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.ScheduleRow;
import qoa.instances.format.OutputFile;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.Answer;
import qoa.verify.Status;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.files.FileKind;
import qoa.verify.report.Drawing;

/** {@code qoa draw}. */
@Command(
    name = "draw",
    description = "Draw a network and its schedule as SVG.",
    footer = "  qoa draw field.json schedule.csv --deadline 6 --out field.svg")
final class DrawCommand extends Action {
  @Parameters(index = "0", paramLabel = "FILE", description = "The network.")
  private Path file;

  @Parameters(
      index = "1",
      paramLabel = "SCHEDULE",
      arity = "0..1",
      description =
          "The schedule. With none, --deadline draws the best that exact finds, and no deadline"
              + " draws the links alone.")
  private @Nullable Path schedule;

  @Option(
      names = "--deadline",
      paramLabel = "D",
      converter = Deadlines.class,
      description = "Default: the one that the schedule shows.")
  private @Nullable Integer deadline;

  @Option(names = "--out", paramLabel = "SVG", description = "Default: standard output.")
  private @Nullable Path out;

  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();

  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {

    if (out != null && out.toString().matches("(?i).*\\.(png|pdf|jpe?g|eps|gif|tiff?)")) {
      throw new InputException(out, "drawings are SVG; give a name that ends in .svg");
    }
    outputs.reading(file, schedule).writing(out, FileKind.DRAWING);
    Network network = read(file, input);
    Drawing drawing = new Drawing(network);
    String svg;
    if (schedule != null) {
      List<ScheduleRow> rows = ScheduleFiles.read(schedule, network, input.options(this::tell));
      Verdict verdict =
          Checker.check(network, deadline == null ? shownDeadline(network, rows) : deadline, rows);
      if (!verdict.valid()) {
        verdict.violations().forEach(violation -> tell(schedule + ": " + violation));
        return CHECK_FAILED;
      }
      svg = drawing.svg(verdict.schedule(), network.name());
    } else if (deadline != null) {
      Answer answer = Answer.solve(new Exact(), network, deadline, search.settings());
      svg =
          drawing.svg(
              answer.result().schedule(),
              network.name() + (answer.status() == Status.OPTIMAL ? ", optimal" : ", best found"));
    } else {
      svg = drawing.svg();
    }
    if (out == null) {
      out().print(svg);
    } else {
      OutputFile.write(out, svg);
    }
    return DONE;
  }

  /** The sink's waiting time, or else the slot after the last that is used. */
  private static int shownDeadline(Network network, List<ScheduleRow> rows) {
    return Math.max(
        0,
        rows.stream()
            .mapToInt(
                row ->
                    row.waitingTime().orElse(-1)
                        + (network.node(row.node()) == network.sink() ? 0 : 1))
            .max()
            .orElse(0));
  }
}
