package qoa.verify.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.verify.Fault;
import qoa.verify.Objective;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;

/** {@code qoa check}. */
@Command(
    name = "check",
    description = "Check a schedule, and a certificate of its optimality, with no solver.",
    footer = "  qoa check field.json schedule.csv --deadline 6 --certificate proof.json")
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
      description = "Also recompute the bound that these prices prove.")
  private @Nullable Path certificate;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Exit 1 if the certificate is not checked by then (default: no limit). Under protocol interference, also the limit for scheduling a tree (default: 60).")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final InputOptions input = new InputOptions();

  @Override
  public Integer call() {
    Settings limits = Settings.defaults().withTimeLimit(SearchOptions.timeLimit(timeLimit));
    Countdown countdown = Countdown.start(limits);
    boolean latency = deadline.objective() == Objective.LATENCY;
    if (latency && certificate != null) {
      throw new InputException(
          "a certificate bounds the QoA at a deadline, so --certificate needs --deadline");
    }
    Network network = file.readBefore(schedule, this, input);
    GivenSchedule given =
        file.schedule(schedule, network, this, input)
            .within(Double.isFinite(timeLimit) ? limits : Settings.defaults());
    Judgement judged = latency ? given.forLatency() : given.at(deadline.slots());
    Verdict verdict = judged.verdict();
    if (given.isTree()) {
      tell(
          schedule
              + ": has no waiting times, so its tree was scheduled"
              + (network.interference().isProtocol() ? "" : " optimally"));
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
        certificate == null || addBound(fields, network, verdict, certificate, countdown);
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

  /** Says whether the certificate was checked to its end. If not, it gives no bound. */
  private boolean addBound(
      Map<String, Object> fields,
      Network network,
      Verdict verdict,
      Path from,
      Countdown countdown) {
    OptionalLong proved = recompute(network, from, countdown);
    if (proved.isEmpty()) {
      tell(
          from
              + (Thread.currentThread().isInterrupted() ? ": interrupted" : ": time ran out")
              + " before it was checked to its end, so it proves nothing yet");
      fields.put("optimal", false);
      return false;
    }
    long bound = proved.getAsLong();
    if (verdict.valid() && bound < verdict.qoa()) {
      throw new Fault(
          "a certificate gave the bound " + bound + ", under a checked QoA of " + verdict.qoa());
    }
    if (bound == CertificateChecker.NO_BOUND) {
      tell(from + ": its sums overflow, so it proves nothing");
    }
    fields.put("bound", bound);
    fields.put("optimal", verdict.valid() && bound == verdict.qoa());
    return true;
  }

  /** The file is read on a thread of its own, since the reader looks at no clock. */
  private OptionalLong recompute(Network network, Path from, Countdown countdown) {
    FutureTask<Certificate> reading = new FutureTask<>(() -> CertificateFiles.read(from, network));
    Thread reader = new Thread(reading, "qoa-reader");
    reader.setDaemon(true);
    reader.start();
    try {
      Certificate read = reading.get((long) (countdown.secondsLeft() * 1e9), TimeUnit.NANOSECONDS);
      return CertificateChecker.boundUnless(countdown::expired, network, deadline.slots(), read);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return OptionalLong.empty();
    } catch (TimeoutException e) {
      return OptionalLong.empty();
    } finally {
      reading.cancel(true);
    }
  }
}
