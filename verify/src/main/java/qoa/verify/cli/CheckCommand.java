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
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.ScheduleFiles;
import qoa.verify.Fault;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;

/** {@code qoa check}. */
@Command(
    name = "check",
    description = "Check a schedule, and a certificate of its optimality, with no solver.",
    footer = "  qoa check field.json schedule.csv --deadline 6 --certificate proof.json")
final class CheckCommand extends Action {
  @Parameters(index = "0", paramLabel = "FILE", description = "The network.")
  private Path file;

  @Parameters(index = "1", paramLabel = "SCHEDULE", description = "CSV with node,parent,wait.")
  private Path schedule;

  @Option(
      names = "--deadline",
      paramLabel = "D",
      required = true,
      converter = Deadlines.class,
      description = "The sink's waiting time, in slots.")
  private int deadline;

  @Option(
      names = "--certificate",
      paramLabel = "IN",
      description = "Also recompute the bound that these prices prove.")
  private @Nullable Path certificate;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private final InputOptions input = new InputOptions();

  @Override
  public Integer call() {
    Network network = read(file, input);
    Verdict verdict =
        Checker.check(
            network, deadline, ScheduleFiles.read(schedule, network, input.options(this::tell)));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("valid", verdict.valid());
    fields.put("qoa", verdict.qoa());
    if (certificate != null) {
      long bound =
          CertificateChecker.bound(network, deadline, CertificateFiles.read(certificate, network));
      if (verdict.valid() && bound < verdict.qoa()) {
        throw new Fault(
            "a certificate gave the bound " + bound + ", under a checked QoA of " + verdict.qoa());
      }
      if (bound == CertificateChecker.NO_BOUND) {
        tell(certificate + ": its sums overflow, so it proves nothing");
      }
      fields.put("bound", bound);
      fields.put("optimal", verdict.valid() && bound == verdict.qoa());
    }
    if (json) {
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
    print(fields, json);
    if (!json) {
      verdict.violations().forEach(out()::println);
    }
    return verdict.valid() ? DONE : CHECK_FAILED;
  }
}
