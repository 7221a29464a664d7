package qoa.verify.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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
    footer = "  qoa min-deadline field.json --schedule schedule.csv --certificate proof.json")
final class MinDeadlineCommand extends Action {
  @Parameters(paramLabel = "FILE", description = "The network.")
  private Path file;

  @Mixin private final ScheduleOption schedule = new ScheduleOption();

  @Option(
      names = "--certificate",
      paramLabel = "OUT",
      description = "Write prices that prove the lower bound, for 'qoa check --objective latency'.")
  private @Nullable Path certificate;

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();

  @Mixin private final Outputs outputs = new Outputs();

  @Override
  public Integer call() {
    outputs
        .reading(file)
        .writing(schedule.file, FileKind.SCHEDULE)
        .writing(certificate, FileKind.CERTIFICATE);
    Settings settings = search.settings();
    Network network = read(file, input);
    LeastDeadline least =
        LeastDeadline.solve(this, network, search.afterReading(settings), certificate);
    MinDeadline found = least.found();
    LatencyAnswer full = least.answer();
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
    fields.put("seconds", seconds(full.seconds()));
    print(fields, json.wanted);
    if (schedule.file != null) {
      ScheduleFiles.write(network, found.schedule(), schedule.file);
    }
    return Thread.currentThread().isInterrupted() ? INTERRUPTED : DONE;
  }
}
