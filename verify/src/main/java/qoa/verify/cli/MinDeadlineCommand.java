package qoa.verify.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import qoa.exact.MinDeadline;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.LatencyAnswer;
import qoa.verify.Status;
import qoa.verify.internal.files.FileKind;

/** {@code qoa min-deadline}. */
@Command(
    name = "min-deadline",
    description = "Find the smallest deadline that collects every reachable source.",
    footer = "  qoa min-deadline field.json --schedule schedule.csv")
final class MinDeadlineCommand extends Action {
  @Parameters(paramLabel = "FILE", description = "The network.")
  private Path file;

  @Mixin private final ScheduleOption schedule = new ScheduleOption();

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();

  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    outputs.reading(file).writing(schedule.file, FileKind.SCHEDULE);
    Settings settings = search.settings();
    Network network = read(file, input);
    long start = System.nanoTime();
    MinDeadline found;
    try (ProgressDisplay display = progress()) {
      found =
          MinDeadline.solve(
              network,
              search.afterReading(settings),
              state -> {
                String text =
                    "deadline " + state.deadline() + ", lower bound " + state.lowerBound();
                display.state(() -> text);
              });
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    LatencyAnswer full = LatencyAnswer.check(network, found, seconds);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("instance", network.name());
    RuleFields.add(fields, network);
    fields.put("qoa", full.qoa());
    fields.put("unreachable", network.unreachableCount());
    fields.put("deadline", found.deadline());
    fields.put("lower_bound", found.lowerBound());
    fields.put(
        "status",
        (found.deadline() == found.lowerBound() ? Status.OPTIMAL : Status.FEASIBLE).toString());
    fields.put("proof", full.proof().toString());
    fields.put("seconds", seconds(seconds));
    print(fields, json.wanted);
    if (schedule.file != null) {
      ScheduleFiles.write(network, found.schedule(), schedule.file);
    }
    return Thread.currentThread().isInterrupted() ? INTERRUPTED : DONE;
  }
}
