package qoa.verify.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.verify.Objective;
import qoa.verify.check.Verdict;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;
import qoa.verify.internal.schedule.TreeSchedules;

/** {@code qoa check}. */
@Command(
    name = "check",
    description = "Check a schedule, and a certificate of its optimality, with no solver.",
    footer = {
      "  qoa check field.json schedule.csv --deadline 6 --certificate proof.json",
      "  qoa check field.json quickest.csv --objective latency --certificate least.json"
    })
final class CheckCommand extends Action {
  @Mixin private final NetworkArgument file = new NetworkArgument();

  @Parameters(
      index = "1",
      paramLabel = "SCHEDULE",
      description = "CSV with node,parent,wait; or with node,parent, to be scheduled optimally.")
  private Path schedule;

  @Mixin private final DeadlineOrLatency deadline = new DeadlineOrLatency();

  @Option(
      names = "--certificate",
      paramLabel = "IN",
      description =
          "Also recompute the bound that these prices prove: on the QoA, or on the latency.")
  private @Nullable Path certificate;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Exit 1 if the certificate is not checked by then (default: no limit). Under protocol interference, also the limit for scheduling a tree (default: 60).")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Mixin private final TreeWorkOption treeWork = new TreeWorkOption();
  @Mixin private final NotSlotsOption notSlots = new NotSlotsOption();
  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final InputOptions input = new InputOptions();

  @Override
  public Integer call() {
    Settings limits = Settings.defaults().withTimeLimit(SearchOptions.timeLimit(timeLimit));
    Countdown countdown = Countdown.start(limits);
    boolean latency = deadline.objective() == Objective.LATENCY;

    Network network = file.readBefore(schedule, this, input);
    GivenSchedule given =
        file.schedule(schedule, network, this, input, notSlots)
            .within(treeWork.applyTo(Double.isFinite(timeLimit) ? limits : Settings.defaults()));
    Judgement judged = latency ? given.forLatency() : given.at(deadline.slots());
    Verdict verdict = judged.verdict();
    if (given.isTree()) {
      tell(
          schedule
              + ": has no waiting times, so its tree was scheduled"
              + (TreeSchedules.needSearch(network) ? "" : " optimally"));
    }
    judged.remarks().forEach(remark -> tell(schedule + ": " + remark));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("valid", judged.accepted());
    if (!latency) {
      fields.put("qoa", verdict.qoa());
    } else if (judged.accepted()) {
      fields.put("latency", judged.deadline());
    }
    if (latency && json.wanted) {
      fields.put("left_out", judged.leftOut());
    }
    boolean finished =
        certificate == null
            || new CertificateCheck(this, network, certificate, countdown)
                .addTo(fields, judged, deadline.objective());
    if (certificate != null
        && !latency
        && !judged.accepted()
        && given.statedDeadline().orElse(0) > deadline.slots()
        && given.forLatency().accepted()) {
      tell("to confirm a least deadline, give --objective latency in place of --deadline");
    }
    if (json.wanted) {
      fields.put(
          "violations",
          verdict.violations().stream()
              .map(
                  broken ->
                      new TreeMap<>(
                          Map.of(
                              "rule",
                              broken.rule().toString(),
                              "nodes",
                              broken.nodes(),
                              "message",
                              broken.message())))
              .toList());
    }
    print(fields, json.wanted);
    if (!json.wanted) {
      judged.faults().forEach(out()::println);
    }
    if (!finished && Thread.currentThread().isInterrupted()) {
      return INTERRUPTED;
    }
    return judged.accepted() && finished ? DONE : CHECK_FAILED;
  }
}
