package qoa.verify.cli.internal.single;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.OutputFile;
import qoa.verify.Outcome;
import qoa.verify.Problem;
import qoa.verify.Qoa;
import qoa.verify.check.Verdict;
import qoa.verify.cli.internal.console.Action;
import qoa.verify.cli.internal.options.Deadlines;
import qoa.verify.cli.internal.options.InputOptions;
import qoa.verify.cli.internal.options.NotSlotsOption;
import qoa.verify.cli.internal.options.Outputs;
import qoa.verify.cli.internal.options.SearchOptions;
import qoa.verify.internal.figures.NetworkPicture;
import qoa.verify.internal.figures.Placement;
import qoa.verify.internal.figures.Typeface;
import qoa.verify.internal.files.FileKind;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;
import qoa.verify.internal.schedule.TreeSchedules;

/** {@code qoa draw}. */
@Command(
    name = "draw",
    description = "Draw a network and its schedule as SVG or PDF.",
    footer = "  qoa draw field.json schedule.csv --deadline 6 --out field.pdf")
public final class DrawCommand extends Action {
  @Mixin private final NetworkArgument file = new NetworkArgument();

  @Parameters(
      index = "1",
      paramLabel = "SCHEDULE",
      arity = "0..1",
      description =
          "The schedule, or a tree as node,parent. With none, --deadline draws the best that exact finds, and no deadline draws the links alone.")
  private @Nullable Path schedule;

  @Option(
      names = "--deadline",
      paramLabel = "D",
      converter = Deadlines.class,
      description = "Default: the one that the schedule shows.")
  private @Nullable Integer deadline;

  @Option(
      names = "--out",
      paramLabel = "OUT",
      description = "PDF if its name ends in .pdf, and else SVG. Default: standard output.")
  private @Nullable Path out;

  @Option(
      names = "--no-title",
      description = "Leave the title out, as for a figure with a caption.")
  private boolean untitled;

  @Mixin private final NotSlotsOption notSlots = new NotSlotsOption();
  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();

  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    if (out != null && out.toString().matches("(?i).*\\.(png|jpe?g|e?ps|gif|tiff?)")) {
      throw new InputException(
          out, "drawings are SVG or PDF; give a name that ends in .svg or .pdf");
    }
    if (out != null && isPdf(out) && !Typeface.canDraw()) {
      throw new InputException(
          out,
          "Java finds no font here, and needs one for a PDF; install fontconfig and a font, or draw an SVG");
    }
    outputs.reading(file.file(), schedule).writing(out, FileKind.DRAWING);
    if (schedule != null) {
      return drawGiven(file.readBefore(schedule, this, input), schedule);
    }
    Network network = file.read(this, input);
    if (deadline == null) {
      write(new NetworkPicture(new Placement(network)));
    } else {
      Outcome best = Qoa.with(search.settings()).solve(Problem.atDeadline(network, deadline));
      String name = network.name() + (best.optimal() ? ", optimal" : ", best found");
      write(
          new NetworkPicture(new Placement(network), name, best.schedule(), best.qoa(), deadline));
    }
    return DONE;
  }

  /** An invalid schedule is drawn too, with its faults marked, if there is a file to draw it in. */
  private int drawGiven(Network network, Path from) {
    GivenSchedule given =
        file.schedule(from, network, this, input, notSlots).within(search.settings());
    Judgement judged = given.at(deadline == null ? given.shownDeadline() : deadline);
    Verdict verdict = judged.verdict();
    if (given.isTree()) {
      tell(
          from
              + ": has no waiting times, so its tree was scheduled"
              + (TreeSchedules.needSearch(network) ? "" : " optimally"));
    }
    Stream.concat(judged.faults().stream(), judged.remarks().stream())
        .forEach(line -> tell(from + ": " + line));
    if (verdict.valid()) {
      write(
          new NetworkPicture(
              new Placement(network),
              network.name(),
              verdict.schedule(),
              verdict.qoa(),
              judged.deadline()));
      return DONE;
    }
    if (out != null) {
      Set<Integer> faulty =
          verdict.violations().stream()
              .flatMap(violation -> violation.nodes().stream())
              .map(network::node)
              .filter(node -> node >= 0)
              .collect(Collectors.toSet());
      write(
          new NetworkPicture(
              new Placement(network),
              network.name() + ": invalid at D = " + judged.deadline(),
              verdict.schedule(),
              faulty));
      tell("wrote " + out + ", with a ring around each node that breaks a rule");
    }
    return CHECK_FAILED;
  }

  private void write(NetworkPicture picture) {
    if (out == null) {
      out().print(picture.svg(!untitled));
    } else if (isPdf(out)) {
      OutputFile.write(out, picture.pdf(!untitled));
    } else {
      OutputFile.write(out, picture.svg(!untitled));
    }
  }

  private static boolean isPdf(Path path) {
    return path.toString().matches("(?i).*\\.pdf(\\.gz)?");
  }
}
